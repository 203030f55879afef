using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Entropy;

/// <summary>
/// Codes yes-or-no decisions by logistic regression: each context of a decision has a weight, their sum is its logit, and all
/// of them learn from the error. That needs no mixer, and a context never seen before adds nothing. Every method takes what is to
/// be written, which the decoder ignores, and returns what was written or read.
/// </summary>
internal unsafe ref struct Channel<TSide>
    where TSide : struct
{
    /// <summary>The most bits in a tree.</summary>
    public const int MaxTreeBits = 10;

    // A weight has its logit in the top 24 bits, and in the low 8 the count of its surprises, by which its learning slows.
    private const int CountMask = 255;
    private const int LogitShift = 17;

    /// <summary>An error beyond this, in units of 2^-16, is a surprise.</summary>
    private const int SurprisingError = 20_000;

    // What a weight learns from an error, in units of 1/256 of a bit. A third more or less changed no size by 1%.
    private const int FirstRate = 420;
    private const int LastRate = 4;

    /// <summary>A tree's weights may run so far past the end of the table.</summary>
    private const int Margin = 1 << MaxTreeBits;

    public BinaryEncoder Encoder;
    public BinaryDecoder Decoder;
    public BitWriter RawWriter;
    public BitReader RawReader;

    private LogitTable _logits;
    private int* _weights;
    private int* _rates;
    private uint _mask;

    public static bool Writes
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(TSide) == typeof(Writing);
    }

    /// <summary>How many ints <see cref="Start"/> needs.</summary>
    public static int MemoryFor(int bits) => (1 << bits) + Margin + CountMask + 1;

    /// <summary>Starts with new weights in memory that stays pinned for as long as they are used.</summary>
    public void Start(int* memory, int bits)
    {
        new Span<int>(memory, (1 << bits) + Margin).Clear();
        _logits = new();
        _weights = memory;
        _rates = memory + (1 << bits) + Margin;
        _mask = (1u << bits) - 1;
        for (int count = 0; count <= CountMask; count++)
        {
            // A rate is odd for as long as the count can grow, so it serves as the mask of the increment too.
            _rates[count] = (((FirstRate * 3 / (count + 3)) + LastRate) & ~1) | (count < CountMask ? 1 : 0);
        }
    }

    /// <summary>A decision whose logit, in the units of <see cref="LogitTable"/>, the caller has summed.</summary>
    [MethodImpl(Hot.Inline)]
    public int Code(int bit, int logit, out int error)
    {
        int probability = _logits.ProbabilityOf(logit);
        if (Writes)
        {
            Encoder.Encode(bit, probability);
        }
        else
        {
            bit = Decoder.Decode(probability);
        }

        error = (bit << BinaryEncoder.ProbabilityBits) - probability;
        return bit;
    }

    [MethodImpl(Hot.Inline)]
    public int Bit(int bit, uint context)
    {
        int* weight = At(context);
        bit = Code(bit, *weight >> LogitShift, out int error);
        Learn(weight, error, SurpriseOf(error));
        return bit;
    }

    [MethodImpl(Hot.Inline)]
    public int Bit(int bit, uint first, uint second) => Bit(bit, At(first), At(second));

    [MethodImpl(Hot.Inline)]
    public int Bit(int bit, uint first, uint second, uint third) => Bit(bit, At(first), At(second), At(third));

    [MethodImpl(Hot.Loop)]
    public bool Flag(bool flag, uint first, uint second) => Bit(flag ? 1 : 0, first, second) != 0;

    /// <summary>So many bits, highest first, each with weights for the bits before it.</summary>
    [MethodImpl(Hot.Loop)]
    public int Tree(int symbol, int bits, uint first, uint second)
    {
        int* a = At(first), b = At(second);
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--)
        {
            node += node + Bit((symbol >> shift) & 1, a + node, b + node);
        }

        return node - (1 << bits);
    }

    /// <summary>The bits under the leading one of a number of known length: some with weights, the rest as they are.</summary>
    [MethodImpl(Hot.Inline)]
    public long LowerBits(long number, int length, int modelled, uint first, uint second)
    {
        if (length <= 1)
        {
            return length;
        }

        modelled = Math.Min(modelled, length - 1);
        int raw = length - 1 - modelled;
        long top = 1L << modelled;
        if (modelled > 0)
        {
            top += Tree((int)(number >> raw), modelled, Numbers.Hash(first, length), Numbers.Hash(second, length));
        }

        return raw == 0 ? top : (top << raw) | RawBits(number, raw);
    }

    [MethodImpl(Hot.Inline)]
    private static int SurpriseOf(int error) => (uint)(error + SurprisingError) > 2 * SurprisingError ? 1 : 0;

    [MethodImpl(Hot.Loop)]
    private long RawBits(long number, int count)
    {
        if (count > BitWriter.MaxBits)
        {
            throw Failure.Corrupt("a number is too long");
        }

        if (Writes)
        {
            number &= (1L << count) - 1;
            RawWriter.Write((ulong)number, count);
            return number;
        }

        return (long)RawReader.Read(count);
    }

    [MethodImpl(Hot.Inline)]
    private readonly int* At(uint context) => _weights + (context & _mask);

    [MethodImpl(Hot.Inline)]
    private int Bit(int bit, int* a, int* b)
    {
        bit = Code(bit, (*a + *b) >> LogitShift, out int error);
        int surprise = SurpriseOf(error);
        Learn(a, error, surprise);
        Learn(b, error, surprise);
        return bit;
    }

    [MethodImpl(Hot.Inline)]
    private int Bit(int bit, int* a, int* b, int* c)
    {
        bit = Code(bit, (*a + *b + *c) >> LogitShift, out int error);
        int surprise = SurpriseOf(error);
        Learn(a, error, surprise);
        Learn(b, error, surprise);
        Learn(c, error, surprise);
        return bit;
    }

    [MethodImpl(Hot.Inline)]
    private readonly void Learn(int* weight, int error, int surprise)
    {
        int old = *weight, rate = _rates[old & CountMask];
        *weight = old + ((error * rate) & ~CountMask) + (surprise & rate);
    }
}
