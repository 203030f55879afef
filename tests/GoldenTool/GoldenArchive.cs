using TextCompression.Codecs;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Primitives;

namespace TextCompression.Golden;

/// <summary>Writes the golden files that are archives.</summary>
internal static class GoldenArchive
{
    /// <summary>Stores blocks of 4 KB, so that a short text is a long entry.</summary>
    public static MethodChain SmallBlocks { get; } = new(new StoredInSmallBlocks());

    /// <summary>The entry with this number. Every third has no time, and every fourth no mode.</summary>
    /// <param name="name">Its name, with / at the end for a folder.</param>
    /// <param name="number">How many come before it.</param>
    /// <param name="length">The length of its content.</param>
    public static EntryInfo InfoOf(string name, int number, int length) =>
        new(name.TrimEnd('/'), name[name.Length - 1] == '/' ? EntryKind.Folder : EntryKind.File)
        {
            Length = length,
            LastWriteUtc = number % 3 == 2
                ? null
                : new DateTime(639_079_000_000_000_000 + (number * 12_345_678L), DateTimeKind.Utc),
            UnixMode = number % 4 == 3 ? null : 0b110_100_000 + number,
        };

    public static byte[] Make(GoldenFile file)
    {
        using MemoryStream packed = new();
        using TczArchiveWriter writer =
            new(packed, new() { Chain = file["SmallBlocks"] is null ? MethodChain.Default : SmallBlocks });
        foreach ((EntryInfo info, byte[] content) in file.Entries)
        {
            using SourceBuffer source = new(new MemoryStream(content));
            using PlainReader reader = new(source);
            writer.Add(info, reader);
        }

        writer.Finish();
        return packed.ToArray();
    }

    private sealed class StoredInSmallBlocks() : Method(1, "Stored", MethodFamily.Standard, "Stored, in blocks of 4 KB.")
    {
        public override int BlockSize => 4 << 10;

        public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
            destination.Write(source);

        public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
            source.CopyTo(destination);
    }
}
