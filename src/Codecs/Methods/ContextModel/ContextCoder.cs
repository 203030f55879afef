using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextModel.ContextGraph;

namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>
/// Codes with a trained <see cref="ContextGraph"/>. After an escape, the symbols that the longer context would have predicted
/// are ruled out, and their shares go to the rest.
/// </summary>
internal sealed class ContextCoder(ContextGraph graph) : TrainedModel
{
    private const int SymbolsBetweenPolls = 1 << 16;
    private const int FollowersShown = 5;

    /// <summary>What the end of a record stands for in a block, whose lines are its records. A block names one first.</summary>
    private static readonly byte[][] Separators = [[], [(byte)'\n'], [(byte)'\r', (byte)'\n']];

    private readonly Prediction[] _predictions = graph.Predictions;
    private readonly int _start = graph.After(End);

    /// <summary>A row for each symbol of the sample, most frequent first, with the symbols that are likeliest after it.</summary>
    public override IEnumerable<CodeEntry> Entries => Enumerable.Range(0, Symbols)
        .Where(symbol => graph.Counts[symbol] > 0)
        .OrderByDescending(symbol => graph.Counts[symbol])
        .Select(symbol => new CodeEntry(
            Bytes: symbol == End ? [] : [(byte)symbol],
            Count: graph.Counts[symbol],
            Code: null,
            Group: Followers(symbol),
            Label: symbol == End ? Show(End) : null));

    [MethodImpl(Hot.Loop)]
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        int payloadStart = destination.Length, choice = ChooseSeparator(source);
        ReadOnlySpan<byte> separator = Separators[choice];
        RangeEncoder encoder = new(destination);
        encoder.Encode((uint)choice, 1, (uint)Separators.Length);
        Span<int> ruledOut = stackalloc int[Symbols];
        ruledOut.Clear();
        for (int context = _start, turn = 1; !source.IsEmpty; turn++)
        {
            bool separates = !separator.IsEmpty && source[0] == separator[0] && source.StartsWith(separator);
            context = Encode(ref encoder, context, separates ? End : source[0], ruledOut, turn);
            source = source[(separates ? separator.Length : 1)..];
            Poll(turn, settings);
        }

        encoder.Finish();
        settings.Inspection?.PayloadBits = 8L * (destination.Length - payloadStart);
    }

    [MethodImpl(Hot.Loop)]
    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        RangeDecoder decoder = new(source);
        uint choice = decoder.Locate((uint)Separators.Length);
        decoder.Accept(choice, 1);
        ReadOnlySpan<byte> separator = Separators[choice];
        Span<int> ruledOut = stackalloc int[Symbols];
        ruledOut.Clear();
        for (int context = _start, turn = 1; !destination.IsEmpty; turn++)
        {
            (ushort symbol, _, context) = Decode(ref decoder, context, ruledOut, turn);
            if (symbol != End)
            {
                destination[0] = (byte)symbol;
            }
            else if (separator.IsEmpty || !separator.TryCopyTo(destination))
            {
                throw Failure.Corrupt("a line ends where none can");
            }

            destination = destination[(symbol == End ? separator.Length : 1)..];
            Poll(turn, settings);
        }

        decoder.Finish();
    }

    [MethodImpl(Hot.Loop)]
    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination)
    {
        RangeEncoder encoder = new(destination);
        Span<int> ruledOut = stackalloc int[Symbols];
        ruledOut.Clear();
        for (int context = _start, index = 0; index <= record.Length; index++)
        {
            context = Encode(ref encoder, context, index < record.Length ? record[index] : End, ruledOut, index + 1);
        }

        encoder.Finish();
    }

    [MethodImpl(Hot.Loop)]
    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        RangeDecoder decoder = new(packed);
        Span<int> ruledOut = stackalloc int[Symbols];
        ruledOut.Clear();
        for (int context = _start, turn = 1; ; turn++)
        {
            (ushort symbol, _, context) = Decode(ref decoder, context, ruledOut, turn);
            if (symbol == End)
            {
                decoder.Finish();
                return;
            }

            destination.Write((byte)symbol);
        }
    }

    private static string Show(int symbol) => symbol == End ? "<end>" : Notation.Printable([(byte)symbol]);

    [MethodImpl(Hot.Inline)]
    private static void Poll(int turn, MethodSettings settings)
    {
        if (turn % SymbolsBetweenPolls == 0)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Fetches the two contexts that are likeliest to come next. Every context has a prediction and an escape.</summary>
    [MethodImpl(Hot.Inline)]
    private static unsafe void LookAhead(Prediction[] predictions, int context)
    {
        Prefetch.Line(Unsafe.AsPointer(ref predictions[predictions[context].Next]));
        Prefetch.Line(Unsafe.AsPointer(ref predictions[predictions[context + 1].Next]));
    }

    /// <summary>Marks a symbol as ruled out in this turn, and returns its share, or nothing if it already was.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint RuleOut(Prediction prediction, Span<int> ruledOut, int turn)
    {
        ref int mark = ref ruledOut[prediction.Symbol];
        int stillOpen = (mark - turn) >> 31;
        mark = turn;
        return (uint)(prediction.Share & stillOpen);
    }

    /// <summary>Returns the next context. The empty context predicts every symbol, so the escapes come to an end.</summary>
    [MethodImpl(Hot.Inline)]
    private int Encode(ref RangeEncoder encoder, int index, int symbol, Span<int> ruledOut, int turn)
    {
        Prediction[] predictions = _predictions;
        for (uint total = Total; ;)
        {
            LookAhead(predictions, index);
            uint start = 0;
            Prediction prediction;
            while ((prediction = predictions[index++]).Symbol != symbol && prediction.Symbol != Escape)
            {
                start += RuleOut(prediction, ruledOut, turn);
            }

            if (prediction.Symbol == symbol)
            {
                encoder.Encode(start, prediction.Share, total);
                return prediction.Next;
            }

            encoder.Encode(start, total - start, total);
            (total, index) = (prediction.Share, prediction.Next);
        }
    }

    [MethodImpl(Hot.Inline)]
    private Prediction Decode(ref RangeDecoder decoder, int index, scoped Span<int> ruledOut, int turn)
    {
        Prediction[] predictions = _predictions;
        for (uint total = Total; total > 0;)
        {
            LookAhead(predictions, index);
            uint point = decoder.Locate(total), end = 0;
            Prediction prediction;
            while ((prediction = predictions[index++]).Symbol != Escape)
            {
                end += RuleOut(prediction, ruledOut, turn);
                if (point < end)
                {
                    decoder.Accept(end - prediction.Share, prediction.Share);
                    return prediction;
                }
            }

            decoder.Accept(end, total - end);
            (total, index) = (prediction.Share, prediction.Next);
        }

        throw Failure.Corrupt("a code escapes from every context");
    }

    /// <summary>The block's first line end, unless the sample's records held line ends of their own.</summary>
    private int ChooseSeparator(ReadOnlySpan<byte> source)
    {
        int feed = source.IndexOf((byte)'\n');
        return feed < 0 || graph.Counts['\n'] >= graph.Counts[End] ? 0 : feed > 0 && source[feed - 1] == '\r' ? 2 : 1;
    }

    private string Followers(int symbol) => "then " + string.Join(" ", _predictions
        .Skip(graph.After(symbol))
        .TakeWhile(prediction => prediction.Symbol != Escape)
        .Take(FollowersShown)
        .Select(prediction => Show(prediction.Symbol)));
}
