using CsCheck;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats;
using TextCompression.Golden;

namespace TextCompression.Tests.Archives;

/// <summary>Archives in memory, and what goes into them.</summary>
internal static class WrittenArchives
{
    /// <summary>Stored blocks of 4 KB, so that a few kilobytes make every kind of block.</summary>
    public static WriterSettings Small { get; } = new() { Chain = GoldenArchive.SmallBlocks };

    public static Gen<Item[]> AnyItems { get; } = Gen.Select(
        Gen.OneOf("a", "A", "logs/app.log", "журнал/予定表.log", "two\nlines", "../x", "/etc/y", " ", "b\r"),
        Gen.Int[0, 30],
        Gen.Frequency(
            (8, Samples.AnyBytes),
            (1, Gen.Select(Gen.Int[4000, 20_000], Gen.Int, Samples.Log)),
            (1, Gen.Const(() => (byte[])null))),
        Gen.Long[0, DateTime.MaxValue.Ticks].Nullable(),
        Gen.Int[0, 0xFFF].Nullable(),
        (name, number, content, ticks, mode) => new Item(
            new(name + (number < 20 ? number : ""), content is null ? EntryKind.Folder : EntryKind.File)
            {
                Length = content?.Length ?? 0,
                LastWriteUtc = ticks is null ? null : new DateTime(ticks.Value, DateTimeKind.Utc),
                UnixMode = mode,
            },
            content ?? [])).Array[0, 25];

    public static Item FileOf(string name, byte[] content) => new(new(name) { Length = content.Length }, content);

    public static byte[] Tcz(IEnumerable<Item> items, WriterSettings settings = null) =>
        Write(items, stream => new TczArchiveWriter(stream, settings ?? Small));

    /// <summary>An item that fails is passed over, as the cmdlet does.</summary>
    public static byte[] Write(IEnumerable<Item> items, Func<Stream, ArchiveWriter> create)
    {
        using MemoryStream file = new();
        using ArchiveWriter writer = create(file);
        foreach (Item item in items)
        {
            Assert.Equal(
                item.FailsAt is not null, Record.Exception(() => writer.Add(item.Info, new ItemReader(item))) is IOException);
        }

        writer.Finish();
        return file.ToArray();
    }

    public static TczArchive Open(byte[] file, ReaderSettings settings = null, bool salvages = false) =>
        new(new(new MemoryStream(file)), settings ?? new() { ChecksNotes = true }, salvages);

    public static byte[] ContentOf(ArchiveEntry entry, ReaderSettings settings = null)
    {
        using FormatReader reader = entry.Open(settings ?? new() { ChecksNotes = true });
        return reader.ReadAll(int.MaxValue);
    }

    public static void AssertHolds(IEnumerable<Item> expected, IEnumerable<ArchiveEntry> entries) => Assert.Equal(
        expected.Select(item => (item.Info, Convert.ToHexString(item.Content))),
        entries.Select(entry => (entry.Info, Convert.ToHexString(ContentOf(entry)))));

    public sealed record Item(EntryInfo Info, byte[] Content, int? FailsAt = null);

    private sealed class ItemReader(Item item) : FormatReader
    {
        private int _position;

        public override string FormatName => "Plain";

        public override ArraySegment<byte> Read()
        {
            int count = _position >= item.FailsAt ? throw new IOException() : Math.Min(1500, item.Content.Length - _position);
            _position += count;
            return new(item.Content, _position - count, count);
        }

        public override void Dispose()
        {
        }
    }
}
