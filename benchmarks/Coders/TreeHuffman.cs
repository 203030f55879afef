using System.Runtime.CompilerServices;

namespace TextCompression.Benchmarks.Coders;

/// <summary>
/// Huffman coding as Chanson and Pang's rival did it, a bit and a node at a time: up from the leaf to compress, and down from the
/// root to expand. The tree is in arrays and nothing is allocated on the way, so it is slow only by its design.
/// </summary>
internal sealed class TreeHuffman(byte[] original) : Coder("tree-walking Huffman", original)
{
    private const int Leaves = 256;

    /// <summary>
    /// A node's link is twice its parent plus the bit that leads to it, which is also its place among the children.
    /// </summary>
    private readonly int[] _links = new int[2 * Leaves];
    private readonly int[] _children = new int[4 * Leaves];

    /// <summary>The fixed 8-bit code is a prefix code too, so an optimal one is no longer.</summary>
    private readonly byte[] _packed = new byte[original.Length + 1];
    private int _root;
    private long _bits;

    protected override long PackedLength => (_bits + 7) / 8;

    [MethodImpl(Hot.Loop)]
    public override void Compress()
    {
        BuildTree();
        Span<byte> path = stackalloc byte[Leaves];
        (int pending, long bits) = (0, 0);
        foreach (byte symbol in Original)
        {
            int depth = 0;
            for (int node = symbol; node != _root; node = _links[node] >> 1)
            {
                path[depth++] = (byte)(_links[node] & 1);
            }

            while (depth > 0)
            {
                pending = (pending << 1) | path[--depth];
                if ((++bits & 7) == 0)
                {
                    _packed[(bits >> 3) - 1] = (byte)pending;
                }
            }
        }

        _packed[bits >> 3] = (byte)(pending << (int)(8 - (bits & 7)));
        _bits = bits;
    }

    [MethodImpl(Hot.Loop)]
    public override void Expand()
    {
        byte[] expanded = Expanded;
        long bit = 0;
        for (int index = 0; index < expanded.Length; index++)
        {
            int node = _root;
            for (; node >= Leaves; bit++)
            {
                node = _children[(2 * node) + ((_packed[bit >> 3] >> (int)(7 - (bit & 7))) & 1)];
            }

            expanded[index] = (byte)node;
        }
    }

    private void BuildTree()
    {
        PriorityQueue<int, int> trees = new(
            Histogram.Count(Original).Select((count, symbol) => (symbol, count)).Where(leaf => leaf.count > 0));
        for (int parent = Leaves; trees.Count > 1; parent++)
        {
            int total = 0;
            for (int link = 2 * parent; link < 2 * (parent + 1); link++)
            {
                trees.TryDequeue(out _children[link], out int count);
                _links[_children[link]] = link;
                total += count;
            }

            trees.Enqueue(parent, total);
        }

        _root = trees.Dequeue();
    }
}
