using System.Text;
using TextCompression.Codecs.Grams;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>The notes that this release writes, reads and checks. All but the two of an archive only save work.</summary>
internal static class BlockNotes
{
    public const int ShapeTag = 2;

    /// <summary>The names of the entries in a block of an archive.</summary>
    public const int NamesTag = 3;

    /// <summary>Their lengths, times and modes.</summary>
    public const int DetailsTag = 5;

    /// <summary>It also stands for the stamps that are recognised. A release that finds others takes a new tag.</summary>
    public const int TimesTag = 6;

    public const int GramsTag = 8;

    /// <summary>A shorter block decodes in no time, and a note would be a large share of it.</summary>
    private const int LeastBytes = 1 << 10;

    /// <summary>Up to here a note of its times is no reason to move a block to version 2.</summary>
    private const int ShortBytes = 32 << 10;

    /// <summary>A block with no stamp in so many bytes is most likely no log, and not worth searching to its end.</summary>
    private const int PatienceBytes = 64 << 10;

    /// <summary>The notes that a writer gives a block.</summary>
    /// <param name="original">The block's original bytes.</param>
    /// <param name="unit">Their unit.</param>
    /// <param name="packed">What they were packed to.</param>
    /// <param name="settings">What the user asked for. A named method or the fastest level is given no more than that.</param>
    /// <param name="hasOthers">Whether the block has other notes, and so is in version 2 anyway.</param>
    public static Notes For(
        ReadOnlySpan<byte> original, CodeUnit unit, PackedBlock packed, WriterSettings settings, bool hasOthers = false)
    {
        // A reader that trusted its count of lines would give wrong ones, so this note is written for any method and level.
        if (settings.Encoding is null && original.IndexOf((byte)'\n') >= 0 && ChangesEncoding(original, unit))
        {
            return Describe(original, AsUtf8(original, unit), unit, times: null, grams: null);
        }

        bool isAuto = settings.Chain.Single is Auto;
        if (original.Length < LeastBytes || (isAuto && settings.Method.Level == CompressionLevel.SmallestSize))
        {
            return default;
        }

        bool needsSecondVersion = hasOthers || packed.FormatVersion >= FormatVersions.Second;
        if (!needsSecondVersion && !(isAuto && settings.Method.Level != CompressionLevel.Fastest && original.Length > ShortBytes))
        {
            return default;
        }

        ReadOnlySpan<byte> text = AsUtf8(original, unit);
        TimeSummary? times = SummaryOf(text, PatienceBytes);
        if (!needsSecondVersion && times is null)
        {
            return default;
        }

        byte[]? grams = text.Length < GramIndex.LeastBytes
            ? null
            : GramIndex.Build(text, packed.Payload.Length, settings.Method.Portable);
        return Describe(original, text, unit, times, grams);
    }

    /// <summary>All that can be said of a block, whatever it was packed to.</summary>
    public static Notes Describe(ReadOnlySpan<byte> original, CodeUnit unit)
    {
        ReadOnlySpan<byte> text = AsUtf8(original, unit);
        return Describe(original, text, unit, SummaryOf(text, PatienceBytes), grams: null);
    }

    /// <summary>Whether the block belongs to an archive.</summary>
    public static bool HoldsEntries(this Notes notes) => notes.Find(NamesTag) is not null;

    /// <summary>Keeps whatever takes a .tcz for one stream from running an archive's entries together.</summary>
    public static void RefuseEntries(this Notes notes)
    {
        if (notes.HoldsEntries())
        {
            throw new CompressionException(
                CompressionError.UnknownFormat,
                "It holds the entries of an archive, and not one stream. Compress-TextArchive -Append adds to an archive.");
        }
    }

    /// <summary>Null where the block does not tell, and must be read.</summary>
    public static BlockShape? Shape(this Notes notes) => notes.Find(ShapeTag).GetValueOrDefault().AsSpan() switch
    {
        [byte low] => (BlockShape)low,
        [byte low, byte high] => (BlockShape)(low | (high << 8)),
        _ => null,
    };

    public static bool ChangesEncoding(this Notes notes) => notes.Shape()?.HasFlag(BlockShape.ChangesEncoding) == true;

    /// <inheritdoc cref="Shape"/>
    public static TimeSummary? Times(this Notes notes) => notes.Find(TimesTag) is { } value ? TimeSummary.Parse(value) : null;

    /// <inheritdoc cref="Shape"/>
    public static GramIndex? Grams(this Notes notes) => notes.Find(GramsTag) is { } value ? new(value) : null;

    /// <summary>Throws unless all that a block says of its content is true. Checksums cannot show a writer's mistake.</summary>
    public static void Check(TczBlock block, ReadOnlySpan<byte> original)
    {
        ReadOnlySpan<byte> text = block.Notes.IsEmpty ? default : AsUtf8(original, block.Header.Unit);
        if (block.Notes.Shape() is { } shape && shape != ShapeOf(original, text, block.Header.Unit))
        {
            throw Failure.Corrupt("a block's note of its shape does not match its content");
        }

        if (block.Notes.Find(TimesTag) is { } times && TimeSummary.Of(text)?.ToBytes().AsSpan().SequenceEqual(times) != true)
        {
            throw Failure.Corrupt("a block's note of its times does not match its content");
        }

        if (block.Notes.Grams()?.Covers(text) == false)
        {
            throw Failure.Corrupt("a block's index of words and numbers does not match its content");
        }
    }

    private static Notes Describe(
        ReadOnlySpan<byte> original, ReadOnlySpan<byte> text, CodeUnit unit, TimeSummary? times, byte[]? grams)
    {
        // A reader of lines refuses these, which it can do only if it does not pass over them.
        if (FormatDetector.IsTar(original) || FormatDetector.IsCompressed(original)
            || ForeignFormats.RefusalOf(original) is not null)
        {
            return default;
        }

        int shape = (int)ShapeOf(original, text, unit);
        List<Note> notes = [new(ShapeTag, new(shape <= byte.MaxValue ? [(byte)shape] : [(byte)shape, (byte)(shape >> 8)]))];
        if (times is not null)
        {
            notes.Add(new(TimesTag, new(times.ToBytes())));
        }

        if (grams is not null)
        {
            notes.Add(new(GramsTag, new(grams)));
        }

        return Notes.Of([.. notes]);
    }

    private static TimeSummary? SummaryOf(ReadOnlySpan<byte> text, int patience) =>
        text.Length <= patience || TimeSummary.Of(text[..patience]) is not null ? TimeSummary.Of(text) : null;

    private static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> original, CodeUnit unit) => unit == CodeUnit.Byte
        ? original
        : Encoding.Convert(Encoding.GetEncoding(unit.CodePage()), Encoding.UTF8, original.ToArray());

    private static bool ChangesEncoding(ReadOnlySpan<byte> original, CodeUnit unit) =>
        EncodingChange.Find(original, unit) is not null;

    /// <summary>Whether a zero byte starts UTF-16 depends on the text around it, which may lie in other blocks.</summary>
    private static bool MayChangeEncoding(ReadOnlySpan<byte> original, CodeUnit unit) =>
        unit == CodeUnit.Byte ? original.IndexOf((byte)0) >= 0 : ChangesEncoding(original, unit);

    private static BlockShape ShapeOf(ReadOnlySpan<byte> original, ReadOnlySpan<byte> text, CodeUnit unit)
    {
        bool hasMark = unit == CodeUnit.Byte ? original.StartsWith("\uFEFF"u8) : unit.First(original) == 0xFEFF;
        return (unit.Last(original) == '\n' ? BlockShape.EndsWithLineFeed : BlockShape.None)
            | (hasMark ? BlockShape.StartsWithMark : BlockShape.None)
            | (unit == CodeUnit.Byte && !Utf8Lines.IsValid(original) ? BlockShape.NotUtf8 : BlockShape.None)
            | (MayChangeEncoding(original, unit) ? BlockShape.ChangesEncoding : BlockShape.None)
            | RecordEdges.Of(text);
    }
}
