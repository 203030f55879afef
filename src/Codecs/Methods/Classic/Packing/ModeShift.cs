using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>Paul's own method, from section 4.6 of his comparison.</summary>
internal sealed class ModeShift() : RankedMethod(
    21, "ModeShift", "Four bits for each symbol, 15 symbols to a mode, and one code that changes the mode.")
{
    protected override RankedCode Fit(ReadOnlySpan<byte> text, MethodSettings settings, bool trained) =>
        new ModeCode([.. Ranking.Of(Histogram.Count(text)).Take(ModeCode.MaxSymbols)]);

    protected override RankedCode ReadTable(ref ByteReader reader, bool trained) =>
        Ranking.ReadDistinct(ref reader) is { Length: <= ModeCode.MaxSymbols } symbols
            ? new ModeCode(symbols)
            : throw Failure.Corrupt("the dictionary has more symbols than 15 modes hold");
}
