namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>The notes that this release writes, reads and checks. They only save work, so none is required.</summary>
internal static class BlockNotes
{
    public const int ShapeTag = 2;

    /// <summary>A shorter block decodes in no time, and a note would be a large share of it.</summary>
    private const int LeastBytes = 1 << 10;

    /// <summary>The notes that a writer gives a block.</summary>
    /// <param name="original">The block's original bytes.</param>
    /// <param name="unit">Their unit.</param>
    /// <param name="version">The version that its methods need.</param>
    public static Notes For(ReadOnlySpan<byte> original, CodeUnit unit, int version) =>
        version < FormatVersions.Second || original.Length < LeastBytes ? default : Describe(original, unit);

    /// <summary>All that can be said of a block.</summary>
    public static Notes Describe(ReadOnlySpan<byte> original, CodeUnit unit)
    {
        // A reader of lines refuses these, which it can do only if it does not pass over them.
        return FormatDetector.IsTar(original) || FormatDetector.IsCompressed(original)
            ? default
            : Notes.Of([new(ShapeTag, new([(byte)ShapeOf(original, unit)]))]);
    }

    /// <summary>Null where the block does not tell, and must be read.</summary>
    public static BlockShape? Shape(this Notes notes) =>
        notes.Find(ShapeTag) is { Count: 1 } value ? (BlockShape)value.AsSpan()[0] : null;

    /// <summary>Throws unless all that a block says of its content is true. Checksums cannot show a writer's mistake.</summary>
    public static void Check(TczBlock block, ReadOnlySpan<byte> original)
    {
        if (block.Notes.Shape() is { } shape && shape != ShapeOf(original, block.Header.Unit))
        {
            throw Failure.Corrupt("a block's note of its shape does not match its content");
        }
    }

    private static BlockShape ShapeOf(ReadOnlySpan<byte> original, CodeUnit unit)
    {
        bool hasMark = unit == CodeUnit.Byte ? original.StartsWith("\uFEFF"u8) : unit.First(original) == 0xFEFF;
        return (unit.Last(original) == '\n' ? BlockShape.EndsWithLineFeed : BlockShape.None)
            | (hasMark ? BlockShape.StartsWithMark : BlockShape.None)
            | (unit == CodeUnit.Byte && !Utf8Lines.IsValid(original) ? BlockShape.NotUtf8 : BlockShape.None);
    }
}
