using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>Marks code for the encoder. The model is written once, and the JIT drops the other side's half.</summary>
internal struct Writing;

/// <summary>Marks code for the decoder.</summary>
internal struct Reading;

/// <summary>
/// Codes decisions under hashed contexts. Every method takes what is to be written, which the decoder ignores,
/// and returns what was written or read.
/// </summary>
internal unsafe ref struct Channel<TSide>
    where TSide : struct
{
    /// <summary>The most bits in a tree.</summary>
    public const int MaxTreeBits = 10;

    private const int Counts = 128;

    /// <summary>A tree's counters, and those that it reads ahead, may run so far past the end of the broad table.</summary>
    private const int Margin = 2 << MaxTreeBits;

    public BinaryEncoder Encoder;
    public BinaryDecoder Decoder;
    public BitWriter RawWriter;
    public BitReader RawReader;

    // A counter has its probability less one half in the top 24 bits and its count in the low 8, so that 0 is a new one.
    // Broad contexts have a table of their own, which the many narrow ones cannot crowd. Every context is masked.
    private int* _broad;
    private int* _narrow;
    private uint _mask;

    // By a counter's count: the share of its error by which it moves, and then that of a broad counter in a blend, in 2^-15.
    private int* _shares;

    public static bool Writes
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(TSide) == typeof(Writing);
    }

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
    public bool Flag(bool flag, uint context) => Bit(flag ? 1 : 0, context) != 0;

    /// <summary>So many bits, highest first, each with a counter for the bits before it.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tree(int symbol, int bits, uint context)
    {
        // With the coder in a local and both next counters read ahead, a decision need not wait for memory.
        BinaryDecoder decoder = Writes ? default : Decoder;
        int* counters = _broad + (context & _mask);
        int node = 1, state = counters[1];
        for (int shift = bits - 1; shift >= 0; shift--)
        {
            int ifZero = counters[2 * node], ifOne = counters[(2 * node) + 1];
            int bit = Writes ? Code((symbol >> shift) & 1, state) : decoder.Decode(ProbabilityOf(state));
            counters[node] = Updated(state, bit);
            (node, state) = ((2 * node) + bit, ifZero ^ ((ifZero ^ ifOne) & -bit));
        }

        if (!Writes)
        {
            Decoder = decoder;
        }

        return node - (1 << bits);
    }

    /// <summary>The same with a narrow context too.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tree(int symbol, int bits, uint broad, uint narrow)
    {
        uint node = 1;
        for (int shift = bits - 1; shift >= 0; shift--)
        {
            node += node + (uint)Bit((symbol >> shift) & 1, broad + node, narrow + node);
        }

        return (int)node - (1 << bits);
    }

    /// <summary>A number that is not negative, as its bit length and then its lower bits.</summary>
    public long Number(long number, uint context, int lengthBits = Plan.MaxDepth, int modelled = 3) =>
        LowerBits(number, Tree(Numbers.BitLength(number), lengthBits, context), modelled, context);

    /// <summary>The bits under the leading one of a number of known length: some with counters, the rest as they are.</summary>
    [MethodImpl(Hot.Loop)]
    public long LowerBits(long number, int length, int modelled, uint context)
    {
        if (length <= 1)
        {
            return length;
        }

        modelled = Math.Min(modelled, length - 1);
        int raw = length - 1 - modelled;
        if (raw > BitWriter.MaxBits)
        {
            throw Failure.Corrupt("a number is too long");
        }

        long top = modelled == 0 ? 1 : (1L << modelled) + Tree((int)(number >> raw), modelled, Numbers.Hash(context, length));
        if (Writes)
        {
            RawWriter.Write((ulong)number & ((1UL << raw) - 1), raw);
            return number;
        }

        return (top << raw) | (long)RawReader.Read(raw);
    }

    [MethodImpl(Hot.Inline)]
    public int Bit(int bit, uint context)
    {
        int* counter = _broad + (context & _mask);
        int state = *counter;
        bit = Code(bit, state);
        *counter = Updated(state, bit);
        return bit;
    }

    /// <summary>A decision in a narrow context, which leans on the broad one until it has seen enough itself.</summary>
    [MethodImpl(Hot.Inline)]
    public int Bit(int bit, uint broad, uint narrow)
    {
        int* parent = _broad + (broad & _mask), child = _narrow + (narrow & _mask);
        int general = *parent, special = *child;
        bit = Code(bit, special + (((general >> 15) - (special >> 15)) * _shares[Counts + (special & 255)]));
        *parent = Updated(general, bit);
        *child = Updated(special, bit);
        return bit;
    }

    [MethodImpl(Hot.Inline)]
    private static int ProbabilityOf(int state) => ((state >> 16) + 32768) | 1;

    [MethodImpl(Hot.Inline)]
    private int Code(int bit, int state)
    {
        int probability = ProbabilityOf(state);
        if (Writes)
        {
            Encoder.Encode(bit, probability);
            return bit;
        }

        return Decoder.Decode(probability);
    }

    [MethodImpl(Hot.Inline)]
    private readonly int Updated(int state, int bit)
    {
        // The target falls short of certainty, so the sum stays in range even where the product wraps around.
        int count = state & 255, target = (-bit & 130_900) - 65_450;
        return state + (((target - (state >> 15)) * _shares[count]) & ~255) + (int)((uint)(count - (Counts - 1)) >> 31);
    }
}
