using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>Reads a segment's coded decisions, each with adaptive counters under a hashed context, and its raw bits.</summary>
internal unsafe ref struct Decisions(ReadOnlySpan<byte> coded, ReadOnlySpan<byte> raw)
{
    /// <summary>The most bits in a tree.</summary>
    public const int MaxTreeBits = 10;

    /// <summary>The bits of a tree that gives any number's bit length.</summary>
    public const int LengthBits = 6;

    private const int Counts = 128;

    /// <summary>A tree's counters, and those that it reads ahead, may run so far past the end of the broad table.</summary>
    private const int Margin = 2 << MaxTreeBits;

    /// <summary>How far from even a counter can get, in 2^-17. It falls short of certainty, so no sum overflows.</summary>
    private const int Reach = 65_450;

    private BinaryDecoder _decoder = new(coded);
    private BitReader _raw = new(raw);

    // A counter has its probability less one half in the top 24 bits and its count in the low 8, so that 0 is a new one.
    // Broad contexts have a table of their own, which the many narrow ones cannot crowd. Every context is masked.
    private int* _broad;
    private int* _narrow;
    private uint _mask;

    // By a counter's count: the share of its error by which it moves, and then that of a broad counter in a blend, in 2^-15.
    private int* _shares;

    /// <summary>How many ints <see cref="Reset"/> needs.</summary>
    public static int MemoryFor(int bits) => (2 << bits) + Margin + (2 * Counts);

    /// <summary>Starts with new counters in memory that stays pinned for as long as they are used.</summary>
    public void Reset(int* memory, int bits)
    {
        new Span<int>(memory, (2 << bits) + Margin).Clear();
        _broad = memory;
        _narrow = memory + (1 << bits) + Margin;
        _shares = _narrow + (1 << bits);
        _mask = (1u << bits) - 1;
        for (int count = 0; count < Counts; count++)
        {
            _shares[count] = 32768 / (count + 2);
            _shares[Counts + count] = 4 * 32767 / (count + 4);
        }
    }

    [MethodImpl(Hot.Loop)]
    public bool Flag(uint context) => Bit(context) != 0;

    /// <summary>So many bits, highest first, each with a counter for the bits before it.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tree(int bits, uint context)
    {
        // With the decoder in a local and both next counters read ahead, a decision need not wait for memory.
        BinaryDecoder decoder = _decoder;
        int* counters = _broad + (context & _mask);
        int node = 1, state = counters[1];
        for (int left = bits; left > 0; left--)
        {
            int ifZero = counters[2 * node], ifOne = counters[(2 * node) + 1];
            int bit = decoder.Decode(ProbabilityOf(state));
            counters[node] = Updated(state, bit);
            (node, state) = ((2 * node) + bit, ifZero ^ ((ifZero ^ ifOne) & -bit));
        }

        _decoder = decoder;
        return node - (1 << bits);
    }

    /// <summary>The same with a narrow context too.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tree(int bits, uint broad, uint narrow)
    {
        uint node = 1;
        for (int left = bits; left > 0; left--)
        {
            node += node + (uint)Bit(broad + node, narrow + node);
        }

        return (int)node - (1 << bits);
    }

    /// <summary>A number that is not negative, as its bit length and then its lower bits.</summary>
    public long Number(uint context, int lengthBits = LengthBits, int modelled = 3) =>
        LowerBits(Tree(lengthBits, context), modelled, context);

    /// <summary>A number of known length. Of the bits under its leading one, some have counters and the rest are raw.</summary>
    [MethodImpl(Hot.Loop)]
    public long LowerBits(int length, int modelled, uint context)
    {
        if (length <= 1)
        {
            return length;
        }

        modelled = Math.Min(modelled, length - 1);
        int rawBits = length - 1 - modelled;
        if (rawBits > BitWriter.MaxBits)
        {
            throw Failure.Corrupt("a number is too long");
        }

        long top = modelled == 0 ? 1 : (1L << modelled) + Tree(modelled, Numbers.Hash(context, length));
        return (top << rawBits) | (long)_raw.Read(rawBits);
    }

    [MethodImpl(Hot.Inline)]
    public int Bit(uint context)
    {
        int* counter = _broad + (context & _mask);
        int state = *counter, bit = _decoder.Decode(ProbabilityOf(state));
        *counter = Updated(state, bit);
        return bit;
    }

    /// <summary>A decision in a narrow context, which leans on the broad one until it has seen enough itself.</summary>
    [MethodImpl(Hot.Inline)]
    public int Bit(uint broad, uint narrow)
    {
        int* parent = _broad + (broad & _mask), child = _narrow + (narrow & _mask);
        int general = *parent, special = *child;
        int blend = special + (((general >> 15) - (special >> 15)) * _shares[Counts + (special & 255)]);
        int bit = _decoder.Decode(ProbabilityOf(blend));
        *parent = Updated(general, bit);
        *child = Updated(special, bit);
        return bit;
    }

    /// <summary>Checks that the raw bits are used up.</summary>
    public readonly void Finish() => _raw.Finish();

    [MethodImpl(Hot.Inline)]
    private static int ProbabilityOf(int state) => ((state >> 16) + 32768) | 1;

    [MethodImpl(Hot.Inline)]
    private readonly int Updated(int state, int bit)
    {
        int count = state & 255, target = (-bit & (2 * Reach)) - Reach;
        return state + (((target - (state >> 15)) * _shares[count]) & ~255) + (int)((uint)(count - (Counts - 1)) >> 31);
    }
}
