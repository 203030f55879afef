using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>Something that a context predicts, with its share of the total and the context that holds after it.</summary>
internal readonly record struct Prediction(ushort Symbol, ushort Share, int Next);

/// <summary>
/// A trained model as an automaton: a prediction leads straight to the next context, so coding looks nothing up. A context is
/// the index of its first prediction, and its list ends with an escape, so that one cache miss usually fetches all of it.
/// </summary>
internal sealed class ContextGraph
{
    /// <summary>The symbol that ends a record. Those below it are bytes.</summary>
    public const int End = 256;

    public const int Symbols = 257;

    /// <summary>
    /// Leads to a shorter context, which predicts all that this one does. Its own share is whatever the others leave, so that
    /// field holds the shorter context's total without the symbols that this one predicts.
    /// </summary>
    public const int Escape = Symbols;

    public const int MaxOrder = 16;
    public const int Total = 1 << RangeEncoder.MaxTotalBits;

    /// <summary>Set beside a prediction's level where its context and its symbol make a longer context.</summary>
    public const int Extends = 0x80;

    /// <summary>The empty context comes first. It predicts every symbol, and its escape has a total of zero.</summary>
    public Prediction[] Predictions { get; private init; } = [];

    /// <summary>How often the sample held each symbol.</summary>
    public int[] Counts { get; } = new int[Symbols];

    /// <summary>A level is a tiny floating-point number, with eight steps to each doubling.</summary>
    [MethodImpl(Hot.Inline)]
    public static int WeightOf(int level) => (8 + (level & 7)) << ((level >> 3) & 15);

    public static ContextGraph Read(ReadOnlySpan<byte> model)
    {
        ByteReader reader = new(model);
        int contexts = reader.ReadCount(model.Length / 4);
        ContextGraph graph = new() { Predictions = new Prediction[contexts + reader.ReadCount(model.Length / 2)] };
        foreach (ref int count in graph.Counts.AsSpan())
        {
            count = reader.ReadCount(int.MaxValue);
        }

        new Builder(graph.Predictions, contexts).ReadAll(ref reader);
        return graph;
    }

    /// <summary>The context that holds after one symbol alone.</summary>
    public int After(int symbol) => Array.Find(Predictions, prediction => prediction.Symbol == symbol).Next;

    /// <summary>Reads contexts in the order in which they are named, so the shorter one is always complete.</summary>
    private sealed class Builder(Prediction[] predictions, int contextCount)
    {
        private readonly Context[] _contexts = new Context[contextCount];
        private readonly int[] _takenBy = new int[Symbols];
        private int _named;
        private int _filled;

        [MethodImpl(Hot.Loop)]
        public void ReadAll(ref ByteReader reader)
        {
            Prediction[] everything = new Prediction[Symbols];
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                everything[symbol] = new((ushort)symbol, 0, 0);
            }

            ReadContext(ref reader, Name(shorter: 0, order: 0), everything);
            for (int number = 1; number < _named; number++)
            {
                Context shorter = _contexts[_contexts[number].Shorter];
                ReadContext(ref reader, number, predictions.AsSpan(shorter.First, shorter.Count));
            }

            Require(_contexts[0].Count == Symbols && reader.Rest.IsEmpty);
            Require(_named == contextCount && _filled == predictions.Length);

            // Until now a context went by its number, since its place was not yet known.
            foreach (ref Prediction prediction in predictions.AsSpan())
            {
                prediction = prediction with { Next = _contexts[prediction.Next].First };
            }
        }

        [MethodImpl(Hot.Inline)]
        private static void Require(bool condition)
        {
            if (!condition)
            {
                throw Failure.Corrupt("the contexts of the code table do not fit together");
            }
        }

        [MethodImpl(Hot.Loop)]
        private void ReadContext(ref ByteReader reader, int number, ReadOnlySpan<Prediction> shorter)
        {
            ref Context context = ref _contexts[number];
            int count = reader.ReadCount(Math.Min(shorter.Length, predictions.Length - _filled - 1));
            context = context with { First = _filled, Count = (short)count };
            ReadOnlySpan<byte> levels = reader.ReadBytes(count + 1);
            Require(count > 0 && levels[count] < Extends);
            long weight = 0;
            foreach (byte level in levels)
            {
                weight += WeightOf(level);
            }

            // Each share is one unit and its part of the other units. What rounding leaves over goes to the escape.
            long scale = ((long)(Total - levels.Length) << 32) / weight;
            int remainder = number == 0 ? 0 : Total;
            foreach (byte level in levels[..count])
            {
                Prediction inherited = shorter[reader.ReadCount(shorter.Length - 1)];
                Require(_takenBy[inherited.Symbol] <= number);
                _takenBy[inherited.Symbol] = number + 1;
                int next = level < Extends ? inherited.Next : Name(inherited.Next, context.Order + 1);
                predictions[_filled++] = new(inherited.Symbol, (ushort)(1 + ((WeightOf(level) * scale) >> 32)), next);
                remainder -= inherited.Share;
            }

            predictions[_filled++] = new(Escape, (ushort)remainder, context.Shorter);
        }

        [MethodImpl(Hot.Inline)]
        private int Name(int shorter, int order)
        {
            Require(_named < contextCount && order <= MaxOrder);
            _contexts[_named] = new(shorter, First: 0, Count: 0, (short)order);
            return _named++;
        }

        private readonly record struct Context(int Shorter, int First, short Count, short Order);
    }
}
