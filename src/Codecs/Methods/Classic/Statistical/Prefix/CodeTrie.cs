using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>Decodes one byte at a time from any prefix code, eight bits to a lookup. It is quick to build.</summary>
internal sealed class CodeTrie
{
    private const int NodeBits = 8;
    private const int NodeSize = 1 << NodeBits;
    private const int LengthBits = 4;

    // A symbol above the bits that it takes in this node; or, above length 0, the number of the next node; or 0 for a gap.
    // Of 256 codes only unary ones are longer than seven nodes, and those share theirs, so node numbers fit twelve bits.
    private readonly ushort[] _entries = new ushort[2 * NodeSize];

    [MethodImpl(Hot.Loop)]
    public CodeTrie(Codeword[] words)
    {
        for (int symbol = 0, nodes = 1; symbol < words.Length; symbol++)
        {
            Codeword word = words[symbol];
            int node = 0, done = 0;
            for (; word.Length - done > NodeBits; done += NodeBits)
            {
                int link = (node * NodeSize) + word.Slice(done, NodeBits);
                if (_entries[link] == 0)
                {
                    _entries[link] = (ushort)(nodes++ << LengthBits);
                    Array.Resize(ref _entries, nodes * NodeSize > _entries.Length ? 4 * _entries.Length : _entries.Length);
                }

                node = _entries[link] >> LengthBits;
            }

            int rest = word.Length - done;
            if (rest > 0)
            {
                int first = (node * NodeSize) + (word.Slice(done, rest) << (NodeBits - rest));
                _entries.AsSpan(first, NodeSize >> rest).Fill((ushort)((symbol << LengthBits) | rest));
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    public byte Read(ref BitReader reader)
    {
        int entry = _entries[reader.Peek() >> -NodeBits];
        while ((entry & ((1 << LengthBits) - 1)) == 0)
        {
            reader.Skip(NodeBits);
            entry = entry != 0
                ? _entries[(entry << (NodeBits - LengthBits)) + (int)(reader.Peek() >> -NodeBits)]
                : throw Failure.Corrupt("a code stands for no symbol");
        }

        reader.Skip(entry & ((1 << LengthBits) - 1));
        return (byte)(entry >> LengthBits);
    }
}
