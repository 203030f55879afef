using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>Hahn's method, without the removal of blanks, which BlankSuppression+FixedPoint adds.</summary>
internal sealed class FixedPoint() : RankedMethod(
    19, "FixedPoint", "Packs several dictionary positions into one word, as the digits of a number.")
{
    public static readonly IntegerOption WordBits = new("WordBits", 8, 64, "The bits in a word; 32 by default.");

    public static readonly IntegerOption GroupSize = new(
        "GroupSize", 1, 31, "The digits in a word, fewer than WordBits; by default whichever is smallest.");

    private const int DefaultWordBits = 32;

    public override IReadOnlyList<MethodOption> Options => [WordBits, GroupSize];

    public override void CheckOptions(OptionValues options)
    {
        if (options.Get(GroupSize) >= options.Get(WordBits))
        {
            throw Failure.InvalidOption(
                $"Option GroupSize cannot be {options.Get(GroupSize)} where WordBits is {options.Get(WordBits)}. "
                + $"It takes a whole number from 1 to {options.Get(WordBits) - 1}.");
        }
    }

    protected override RankedCode Fit(ReadOnlySpan<byte> text, MethodSettings settings, bool trained)
    {
        int[] counts = Histogram.Count(text);
        byte[] symbols = Ranking.Of(counts);
        int wordBits = settings.Options.Get(WordBits) ?? DefaultWordBits;
        int groupSize = settings.Options.Get(GroupSize) ?? BestGroupSize(symbols, counts, wordBits);
        settings.Inspection?.Choose(WordBits, wordBits, settings.Options);
        settings.Inspection?.Choose(GroupSize, groupSize, settings.Options);
        return new DigitCode(symbols, wordBits, groupSize, trained);
    }

    protected override RankedCode ReadTable(ref ByteReader reader, bool trained)
    {
        byte[] symbols = Ranking.ReadDistinct(ref reader);
        (int wordBits, int groupSize) = (reader.ReadByte(), reader.ReadByte());
        return wordBits >= WordBits.Minimum && wordBits <= WordBits.Maximum && groupSize >= 1 && groupSize < wordBits
            ? new DigitCode(symbols, wordBits, groupSize, trained)
            : throw Failure.Corrupt($"no word of {wordBits} bits holds {groupSize} digits");
    }

    private static int BestGroupSize(byte[] symbols, int[] counts, int wordBits)
    {
        (int GroupSize, long Words) best = (0, long.MaxValue);
        for (int groupSize = 1; groupSize < wordBits && groupSize <= GroupSize.Maximum; groupSize++)
        {
            ulong radix = DigitCode.LargestBase(wordBits, groupSize);
            long digits = 0;
            for (int rank = 0; rank < symbols.Length; rank++)
            {
                digits += (long)counts[symbols[rank]] * (DigitCode.Spell(rank, radix).Escapes + 1);
            }

            long words = (digits + groupSize - 1) / groupSize;
            best = words < best.Words ? (groupSize, words) : best;
        }

        return best.GroupSize;
    }
}
