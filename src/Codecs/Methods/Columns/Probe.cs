using TextCompression.Codecs.Methods.Columns.Coding;
using TextCompression.Codecs.Methods.Columns.Parsing;

namespace TextCompression.Codecs.Methods.Columns;

/// <summary>
/// Tells whether a block is made of templates and fields, by parsing a few samples and seeing how much of them is left
/// to be spelled. Block sorting is the better speller, so it wins where that is most of the text.
/// </summary>
internal static class Probe
{
    private const int MaxSamples = 3;
    private const int SampleBytes = 8 << 10;
    private const int MaxSampleBytes = 96 << 10;
    private const int LeastLines = 8;
    private const int BytesPerSample = 58 << 10;
    private const int MostSpelledPercent = 55;

    // A log with many templates has still to spell most of them in a short sample. Prose spells more than this.
    private const int MostDoubtfulPercent = 80;
    private const int LongSampleBytes = 256 << 10;

    /// <summary>The same limit where the templates have had room to repeat.</summary>
    private const int MostSpelledAtLengthPercent = 20;

    /// <summary>Shorter lines are mostly parts of a record, and runs of them repeat in a way that no column shows.</summary>
    private const int ShortLineBytes = 32;

    public static bool Suits(ReadOnlySpan<byte> block)
    {
        int samples = Math.Min(1 + (block.Length / BytesPerSample), MaxSamples), spelled = 0, total = 0;
        for (int index = 0; index < samples; index++)
        {
            int start = (int)(Math.Max(0L, block.Length - SampleBytes) * ((2 * index) + 1) / (2 * samples));
            ReadOnlySpan<byte> sample = Take(block[start..], isMidLine: start > 0);
            (spelled, total) = (spelled + SpelledBytes(sample), total + sample.Length);
        }

        return spelled * 100 < total * MostSpelledPercent
            || (spelled * 100 < total * MostDoubtfulPercent && SuitsAtLength(block));
    }

    /// <summary>Whether block sorting may do better after all, going by what the block's first segment came to.</summary>
    public static bool IsCloseCall(ReadOnlySpan<byte> block, Sizes first) =>
        first.Text * 100L > (long)first.Length * MostSpelledAtLengthPercent
        || LineBreaks.Count(block, CodeUnit.Byte) > block.Length / ShortLineBytes;

    private static bool SuitsAtLength(ReadOnlySpan<byte> block)
    {
        int length = Math.Min(block.Length, LongSampleBytes);
        return SpelledBytes(block.Slice((block.Length - length) / 2, length)) * 100 < length * MostSpelledAtLengthPercent;
    }

    /// <summary>Takes enough for templates to repeat, even where lines are long.</summary>
    private static ReadOnlySpan<byte> Take(ReadOnlySpan<byte> text, bool isMidLine)
    {
        text = text[..Math.Min(text.Length, MaxSampleBytes)];
        text = text[(isMidLine ? text[..(text.Length / 4)].IndexOf((byte)'\n') + 1 : 0)..];
        int length = 0;
        for (int line = 0; line < LeastLines; line++)
        {
            length += text[length..].IndexOf((byte)'\n') + 1;
        }

        return text[..Math.Min(text.Length, Math.Max(length, SampleBytes))];
    }

    private static int SpelledBytes(ReadOnlySpan<byte> sample)
    {
        // Text with hardly a digit or a separator is prose, and is not worth loading the parser for.
        int[] counts = Histogram.Count(sample);
        int signs = 0;
        foreach (byte sign in "0123456789\t,;|\""u8)
        {
            signs += counts[sign];
        }

        if (signs * 25 <= sample.Length || !TextShape.IsByteText(sample))
        {
            return sample.Length;
        }

        SegmentCoder.WritingStages.Start();
        using Segment segment = new(sample, portable: false);
        return segment.Spelling.Length;
    }
}
