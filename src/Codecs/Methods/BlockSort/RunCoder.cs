using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// Codes the transform's column as runs, each a symbol and a length. A decision's log odds are the sum of a few weights, each
/// picked by a context, and each then moves along the error at a rate in 256ths. That is logistic regression, which predicts
/// about as well here as counters with a mixer do, in a fraction of the work.
/// </summary>
internal static unsafe class RunCoder
{
    private const int RunsBetweenPolls = 1 << 18;
    private const int SharedRate = 3;
    private const int FirstEagerness = 14;
    private const int FadeBits = 13;

    private static ReadOnlySpan<byte> GapClasses => [0, 0, 0, 1, 1, 2, 2, 2, 2, 2, 3];

    /// <summary>Writes or fills a column that is not empty.</summary>
    public static void Code<TWay>(ref DecisionCoder<TWay> coder, Span<byte> column, CancellationToken cancellation)
        where TWay : struct
    {
        AlphabeticTree tree = AlphabeticTree.Code(ref coder, column);
        fixed (AlphabeticTree.Cell* cells = tree.Cells)
        {
            SymbolModel symbols = new(tree, cells);
            LengthModel lengths = new();
            CodeRuns(ref coder, ref symbols, ref lengths, tree.Bytes, column, cancellation);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void CodeRuns<TWay>(
        ref DecisionCoder<TWay> coder, ref SymbolModel symbols, ref LengthModel lengths, byte[] bytes, Span<byte> column,
        CancellationToken cancellation)
        where TWay : struct
    {
        Span<int> lastRuns = stackalloc int[256];
        lastRuns.Clear();
        Span<byte> symbolOf = stackalloc byte[256];
        for (int symbol = 0; symbol < bytes.Length; symbol++)
        {
            symbolOf[bytes[symbol]] = (byte)symbol;
        }

        // The rate of the shared tables fades, so that a short input learns fast and a long one exactly.
        int gaps = 0, eagerness = FirstEagerness << 20;
        for (int run = 1; !column.IsEmpty; run++, eagerness -= eagerness >> FadeBits)
        {
            if (run % RunsBetweenPolls == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            coder.MakeRoom();
            int rate = SharedRate + (eagerness >> 20);
            int symbol = symbols.Code(ref coder, DecisionCoder<TWay>.Writes ? symbolOf[column[0]] : 0, gaps, rate);
            int gap = GapClasses[Least(run - lastRuns[symbol], GapClasses.Length - 1)];
            (lastRuns[symbol], gaps) = (run, (gaps << 2) | gap);
            int length = lengths.Code(ref coder, DecisionCoder<TWay>.Writes ? Measure(column) : 0, symbol, gap, rate);
            if (!DecisionCoder<TWay>.Writes)
            {
                Fill(column, bytes[symbol], length);
            }

            column = column[length..];
        }
    }

    /// <summary>The lesser of two numbers that are not negative. Inside a loop, Math.Min becomes a branch.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Least(int first, int second) => second + ((first - second) & ((first - second) >> 31));

    [MethodImpl(Hot.Inline)]
    private static int Measure(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        for (; length + sizeof(ulong) < rest.Length; length += sizeof(ulong))
        {
            ReadOnlySpan<byte> window = rest.Slice(length, sizeof(ulong) + 1);
            ulong changes = BinaryPrimitives.ReadUInt64LittleEndian(window)
                ^ BinaryPrimitives.ReadUInt64LittleEndian(window[1..]);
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
    private static void Fill(Span<byte> rest, byte value, int length)
    {
        if (length <= sizeof(ulong) && rest.Length >= sizeof(ulong))
        {
            BinaryPrimitives.WriteUInt64LittleEndian(rest, value * 0x0101010101010101UL);
        }
        else
        {
            (length <= rest.Length ? rest[..length] : throw Failure.Corrupt("a run passes the end of its block")).Fill(value);
        }
    }
}
