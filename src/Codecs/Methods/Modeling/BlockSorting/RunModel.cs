using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.BlockSorting;

/// <summary>
/// Codes the transform's column as runs, each a symbol and a length. A decision's log odds are the sum of a few weights, each
/// picked by a context, and each then moves along the error. That is logistic regression with no multiplications to mix by.
/// </summary>
/// <remarks>
/// A table's size is the product of the ranges of its contexts. A node is below the symbol count, a symbol at most that count,
/// a side below 3, a step or a length class below 8, a gap class below 4, and histories are masked where they are used.
/// </remarks>
internal unsafe ref struct RunModel<TWay>
    where TWay : struct
{
    private const int Steps = 8;
    private const int MaxExponent = 24;
    private const int RunsBetweenPolls = 1 << 18;

    // Rates are in 256ths of the error.
    private const int NodeRate = 22, PairRate = 13, LengthRate = 9, DigitRate = 6, SharedRate = 2;

    // Where each table starts among the weights. Those from Pairs on depend on the number of symbols.
    private const int ByNode = 0;
    private const int ByAnswers = ByNode + 256;
    private const int ByRecent = ByAnswers + (3 * 256);
    private const int BySymbol = ByRecent + (3 * 3 * 3 * 16);
    private const int ByOwnLengths = BySymbol + (256 * Steps);
    private const int ByAverage = ByOwnLengths + (64 * 4 * Steps);
    private const int ByDigits = ByAverage + (32 * 4 * Steps);
    private const int Pairs = ByDigits + ((MaxExponent + 1) * 4);

    private readonly int* _weights;
    private readonly ushort* _odds = Odds.Table;
    private readonly short* _children;
    private readonly byte* _sides;
    private readonly Recollection* _recollections;
    private readonly int _symbolCount;
    private readonly int _root;
    private DecisionCoder<TWay> _coder;

    /// <summary>The last three distinct symbols, latest first.</summary>
    private int _first, _second, _third;

    /// <summary>The gap classes of the last runs, two bits each.</summary>
    private int _gaps;

    /// <summary>A moving average of the length classes, in 256ths.</summary>
    private int _average;

    /// <summary>What is added to <see cref="SharedRate"/>, in 2^-20ths. It fades, so a short input learns fast and a long one exactly.</summary>
    private int _eagerness = 16 << 20;

    private int _runs;

    private RunModel(DecisionCoder<TWay> coder, SymbolTree tree, int* weights, short* children, byte* sides, Recollection* recollections)
    {
        _coder = coder;
        _weights = weights;
        _children = children;
        _sides = sides;
        _recollections = recollections;
        _root = tree.Root;
        _first = _second = _third = _symbolCount = tree.Bytes.Length;
    }

    private static ReadOnlySpan<byte> GapClasses => [0, 0, 0, 1, 1, 2, 2, 2, 2, 2, 3];

    /// <summary>Writes or fills a column that is not empty.</summary>
    public static void Code(ref DecisionCoder<TWay> coder, Span<byte> column, CancellationToken cancellation)
    {
        SymbolTree tree = SymbolTree.Code(ref coder, column);
        using PooledArray<int> memory = new(Pairs + tree.Sides.Length);
        memory.Span.Clear();
        tree.Leanings.CopyTo(memory.Span[ByNode..]);
        fixed (int* weights = memory.Span)
        fixed (short* children = tree.Children)
        fixed (byte* sides = tree.Sides)
        fixed (Recollection* recollections = new Recollection[tree.Bytes.Length])
        {
            RunModel<TWay> model = new(coder, tree, weights, children, sides, recollections);
            model.CodeRuns(column, tree.Bytes, cancellation);
            coder = model._coder;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int MeasureRun(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        for (; length + sizeof(ulong) < rest.Length; length += sizeof(ulong))
        {
            ulong changes = BinaryPrimitives.ReadUInt64LittleEndian(rest[length..])
                ^ BinaryPrimitives.ReadUInt64LittleEndian(rest[(length + 1)..]);
            if (changes != 0)
            {
                return length + 1 + (BitOperations.TrailingZeroCount(changes) >> 3);
            }
        }

        while (length < rest.Length && rest[length] == rest[0])
        {
            length++;
        }

        return length;
    }

    [MethodImpl(Hot.Inline)]
    private static void FillRun(Span<byte> rest, byte value, int length)
    {
        if (length <= sizeof(ulong) && rest.Length >= sizeof(ulong))
        {
            Unsafe.WriteUnaligned(ref rest[0], value * 0x0101010101010101UL);
        }
        else
        {
            (length <= rest.Length ? rest[..length] : throw Failure.Corrupt("a run passes the end of its block")).Fill(value);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void CodeRuns(Span<byte> column, byte[] bytes, CancellationToken cancellation)
    {
        Span<byte> symbolOf = stackalloc byte[256];
        for (int symbol = 0; symbol < bytes.Length; symbol++)
        {
            symbolOf[bytes[symbol]] = (byte)symbol;
        }

        while (!column.IsEmpty)
        {
            if (_runs++ % RunsBetweenPolls == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            bool writes = DecisionCoder<TWay>.Writes;
            int symbol = CodeSymbol(writes ? symbolOf[column[0]] : 0);
            int length = CodeLength(symbol, writes ? MeasureRun(column) : 0);
            if (!writes)
            {
                FillRun(column, bytes[symbol], length);
            }

            column = column[length..];
        }
    }

    [MethodImpl(Hot.Loop)]
    private int CodeSymbol(int symbol)
    {
        byte* path = _sides + (symbol * _symbolCount), first = _sides + (_first * _symbolCount);
        byte* second = _sides + (_second * _symbolCount), third = _sides + (_third * _symbolCount);
        int* pairs = _weights + Pairs + (_first * _symbolCount), recent = _weights + ByRecent + ((_gaps & 15) * 27);
        int sharedRate = SharedRate + (_eagerness >> 20);
        nint node = _root;
        while (node >= 0)
        {
            nint side = first[node], bit = side & 1;

            // A run never has the symbol of the one before, so a question that could only lead there is not asked.
            if (side < SymbolTree.AtLeaf)
            {
                nint answers = _recollections[node].Answers;
                int* byNode = _weights + ByNode + node, byAnswers = _weights + ByAnswers + (answers * 3) + side;
                int* byRecent = recent + (side * 9) + ((nint)(second[node] & 3) * 3) + (third[node] & 3);
                int probability = Odds.Probability(_odds, *byNode + pairs[node] + *byAnswers + *byRecent);
                bit = _coder.Code((path[node] >> 1) & 1, probability);
                int error = Odds.Error((int)bit, probability);
                *byNode += error * NodeRate;
                pairs[node] += error * PairRate;
                *byAnswers += error * sharedRate;
                *byRecent += error * sharedRate;
                _recollections[node].Answers = (byte)((2 * answers) + bit);
            }

            node = _children[(2 * node) + bit];
        }

        return (int)~node;
    }

    /// <summary>Codes the position of the length's top bit in unary, and then the bits below it.</summary>
    [MethodImpl(Hot.Loop)]
    private int CodeLength(int symbol, int length)
    {
        Recollection* own = _recollections + symbol;
        int gap = GapClasses[Math.Min(_runs - own->LastRun, GapClasses.Length - 1)];
        int* bySymbol = _weights + BySymbol + (symbol * Steps);
        int* byOwnLengths = _weights + ByOwnLengths + ((((own->Lengths & 63) * 4) + gap) * Steps);
        int* byAverage = _weights + ByAverage + ((((_average >> 6) * 4) + gap) * Steps);
        int sharedRate = SharedRate + (_eagerness >> 20), exponent = 0;
        for (nint step = 0; exponent < MaxExponent; exponent++, step += step < Steps - 1 ? 1 : 0)
        {
            int probability = Odds.Probability(_odds, bySymbol[step] + byOwnLengths[step] + byAverage[step]);
            int bit = _coder.Code(length >> exponent > 1 ? 1 : 0, probability), error = Odds.Error(bit, probability);
            bySymbol[step] += error * LengthRate;
            byOwnLengths[step] += error * sharedRate;
            byAverage[step] += error * sharedRate;
            if (bit == 0)
            {
                break;
            }
        }

        length = exponent == 0 ? 1 : CodeDigits(length, exponent);
        Remember(symbol, gap, Math.Min(BitOperations.Log2((uint)(2 * length) - 1), 7));
        return length;
    }

    [MethodImpl(Hot.Inline)]
    private int CodeDigits(int length, int exponent)
    {
        int* byDigits = _weights + ByDigits + (exponent * 4);
        int coded = 1;
        for (; exponent > 0 && coded < 4; exponent--)
        {
            int probability = Odds.Probability(_odds, byDigits[coded]);
            int bit = _coder.Code((length >> (exponent - 1)) & 1, probability);
            byDigits[coded] += Odds.Error(bit, probability) * DigitRate;
            coded = (2 * coded) + bit;
        }

        return exponent == 0 ? coded : (coded << exponent) | _coder.CodeBits(length, exponent);
    }

    [MethodImpl(Hot.Inline)]
    private void Remember(int symbol, int gap, int lengthClass)
    {
        Recollection* own = _recollections + symbol;
        own->LastRun = _runs;
        own->Lengths = (byte)((own->Lengths << 3) | lengthClass);
        _average += ((lengthClass << 8) - _average) >> 3;
        _gaps = (_gaps << 2) | gap;
        _eagerness -= _eagerness >> 12;
        _third = symbol == _second ? _third : _second;
        _second = _first;
        _first = symbol;
    }

    /// <summary>What is remembered of the symbol and of the node that have one number.</summary>
    private struct Recollection
    {
        public int LastRun;

        /// <summary>The classes of the symbol's last lengths, three bits each.</summary>
        public byte Lengths;

        /// <summary>The node's last eight answers.</summary>
        public byte Answers;
    }
}
