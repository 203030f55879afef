using System.Text;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>The notes that this release writes, reads and checks. They only save work, so none is required.</summary>
internal static class BlockNotes
{
    public const int ShapeTag = 2;

    /// <summary>It also stands for the stamps that are recognised. A release that finds others takes a new tag.</summary>
    public const int TimesTag = 6;

    /// <summary>A shorter block decodes in no time, and a note would be a large share of it.</summary>
    private const int LeastBytes = 1 << 10;

    /// <summary>Up to here a note of its times is no reason to move a block to version 2.</summary>
    private const int ShortBytes = 32 << 10;

    /// <summary>A block with no stamp in so many bytes is most likely no log, and not worth searching to its end.</summary>
    private const int PatienceBytes = 64 << 10;

    /// <summary>The notes that a writer gives a block.</summary>
    /// <param name="original">The block's original bytes.</param>
    /// <param name="unit">Their unit.</param>
    /// <param name="version">The version that its methods need.</param>
    /// <param name="settings">What the user asked for. A named method or the fastest level is given no more than that.</param>
    public static Notes For(ReadOnlySpan<byte> original, CodeUnit unit, int version, WriterSettings settings)
    {
        if (version >= FormatVersions.Second)
        {
            return original.Length < LeastBytes ? default : Describe(original, unit);
        }

        bool mayNote = settings.Chain.Single is Auto && settings.Method.Level != CompressionLevel.Fastest
            && original.Length > ShortBytes;
        return mayNote && SummaryOf(original, unit, PatienceBytes) is { } times ? Describe(original, unit, times) : default;
    }

    /// <summary>All that can be said of a block.</summary>
    public static Notes Describe(ReadOnlySpan<byte> original, CodeUnit unit) =>
        Describe(original, unit, SummaryOf(original, unit, PatienceBytes));

    /// <summary>Null where the block does not tell, and must be read.</summary>
    public static BlockShape? Shape(this Notes notes) =>
        notes.Find(ShapeTag) is { Count: 1 } value ? (BlockShape)value.AsSpan()[0] : null;

    /// <inheritdoc cref="Shape"/>
    public static TimeSummary? Times(this Notes notes) => notes.Find(TimesTag) is { } value ? TimeSummary.Parse(value) : null;

    /// <summary>Throws unless all that a block says of its content is true. Checksums cannot show a writer's mistake.</summary>
    public static void Check(TczBlock block, ReadOnlySpan<byte> original)
    {
        if (block.Notes.Shape() is { } shape && shape != ShapeOf(original, block.Header.Unit))
        {
            throw Failure.Corrupt("a block's note of its shape does not match its content");
        }

        if (block.Notes.Find(TimesTag) is { } times
            && SummaryOf(original, block.Header.Unit, int.MaxValue)?.ToBytes().AsSpan().SequenceEqual(times) != true)
        {
            throw Failure.Corrupt("a block's note of its times does not match its content");
        }
    }

    private static Notes Describe(ReadOnlySpan<byte> original, CodeUnit unit, TimeSummary? times)
    {
        // A reader of lines refuses these, which it can do only if it does not pass over them.
        if (FormatDetector.IsTar(original) || FormatDetector.IsCompressed(original))
        {
            return default;
        }

        Note shape = new(ShapeTag, new([(byte)ShapeOf(original, unit)]));
        return Notes.Of(times is null ? [shape] : [shape, new(TimesTag, new(times.ToBytes()))]);
    }

    private static TimeSummary? SummaryOf(ReadOnlySpan<byte> original, CodeUnit unit, int patience)
    {
        bool startsLikeLog = original.Length <= patience || TimeSummary.Of(AsUtf8(original[..patience], unit)) is not null;
        return startsLikeLog ? TimeSummary.Of(AsUtf8(original, unit)) : null;
    }

    private static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> original, CodeUnit unit) => unit == CodeUnit.Byte
        ? original
        : Encoding.Convert(Encoding.GetEncoding(unit.CodePage()), Encoding.UTF8, original.ToArray());

    private static BlockShape ShapeOf(ReadOnlySpan<byte> original, CodeUnit unit)
    {
        bool hasMark = unit == CodeUnit.Byte ? original.StartsWith("\uFEFF"u8) : unit.First(original) == 0xFEFF;
        return (unit.Last(original) == '\n' ? BlockShape.EndsWithLineFeed : BlockShape.None)
            | (hasMark ? BlockShape.StartsWithMark : BlockShape.None)
            | (unit == CodeUnit.Byte && !Utf8Lines.IsValid(original) ? BlockShape.NotUtf8 : BlockShape.None);
    }
}
