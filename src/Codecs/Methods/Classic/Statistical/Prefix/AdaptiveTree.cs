using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// A Huffman tree that follows the counts as they grow, after Faller, Gallager and Knuth. Nodes stand in order of falling
/// weight with siblings side by side, which is all that it takes for a tree to be optimal.
/// </summary>
internal sealed class AdaptiveTree
{
    /// <summary>The symbol that announces a new byte. Its weight stays 1, so a parent always outweighs its children.</summary>
    public const int Escape = 256;

    // Place 0 holds a weight that nothing equals. Children stand at an even place, for bit 0, and the next.
    private const int Root = 1;

    private readonly Node[] _nodes = new Node[2 * (Escape + 1)];
    private readonly int[] _leaves = new int[Escape + 1];
    private int _last = Root;

    public AdaptiveTree()
    {
        _nodes[0].Weight = -1;
        _nodes[Root].Weight = 1;
        Attach(Root, ~Escape);
    }

    public bool Holds(int symbol) => _leaves[symbol] != 0;

    public int CountOf(int symbol) => _nodes[_leaves[symbol]].Weight;

    /// <summary>The weights add up to an int, which keeps every code under 45 bits.</summary>
    [MethodImpl(Hot.Inline)]
    public Codeword CodeOf(int symbol)
    {
        Node[] nodes = _nodes;
        ulong code = 0;
        int length = 0;
        for (int place = _leaves[symbol]; place != Root; place = nodes[place].Parent)
        {
            code |= (ulong)(place & 1) << length++;
        }

        return new(code, length);
    }

    [MethodImpl(Hot.Inline)]
    public int Read(ref BitReader reader)
    {
        Node[] nodes = _nodes;
        int content = nodes[Root].Content, length = 0;
        for (ulong bits = reader.Peek(); content >= 0; bits <<= 1, length++)
        {
            content = nodes[content + (int)(bits >> 63)].Content;
        }

        reader.Skip(length);
        return ~content;
    }

    /// <summary>Counts a byte once more, or for the first time.</summary>
    [MethodImpl(Hot.Inline)]
    public void Count(byte symbol)
    {
        Node[] nodes = _nodes;
        for (int place = Holds(symbol) ? _leaves[symbol] : AddLeaf(symbol); place != 0; place = nodes[place].Parent)
        {
            if (nodes[place - 1].Weight == nodes[place].Weight)
            {
                place = MoveAhead(place);
            }

            nodes[place].Weight++;
        }
    }

    // Swaps a node with the first of its weight, where it can grow and leave the order as it is.
    [MethodImpl(Hot.Loop)]
    private int MoveAhead(int place)
    {
        int first = place - 1, content = _nodes[place].Content;
        while (_nodes[first - 1].Weight == _nodes[place].Weight)
        {
            first--;
        }

        Attach(place, _nodes[first].Content);
        Attach(first, content);
        return first;
    }

    // The lightest leaf becomes the parent of itself and a leaf of weight 0.
    private int AddLeaf(byte symbol)
    {
        int parent = _last;
        _last += 2;
        _nodes[parent + 1].Weight = _nodes[parent].Weight;
        Attach(parent + 1, _nodes[parent].Content);
        Attach(parent + 2, ~symbol);
        Attach(parent, parent + 1);
        return _last;
    }

    [MethodImpl(Hot.Inline)]
    private void Attach(int place, int content)
    {
        _nodes[place].Content = content;
        if (content < 0)
        {
            _leaves[~content] = place;
        }
        else
        {
            _nodes[content].Parent = _nodes[content + 1].Parent = place;
        }
    }

    private struct Node
    {
        public int Weight;
        public int Parent;

        /// <summary>The place of the first child, or the complement of a leaf's symbol.</summary>
        public int Content;
    }
}
