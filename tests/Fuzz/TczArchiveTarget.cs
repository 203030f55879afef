using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Fuzz;

/// <summary>
/// An input is a .tcz archive, which is listed, looked up by name, salvaged and read as lines. The checksums of its notes are put
/// right first, and then those of its blocks, so that mutations reach the tables.
/// </summary>
internal sealed class TczArchiveTarget : Target
{
    private const int LongestSeed = 16 << 10;

    private readonly ReaderSettings _settings = new() { Threads = 1, ChecksNotes = true };

    public override IEnumerable<byte[]> Seeds(GoldenFile file) =>
        file.IsArchive && file.Bytes.Length <= LongestSeed ? [file.Bytes, WithoutEndMark(file.Bytes)] : [];

    public override void Run(byte[] input)
    {
        SealNotes(input);
        if (!ContainerTarget.TrySeal(input))
        {
            return;
        }

        bool hasWarned = false;
        List<(EntryInfo Info, byte[]? Content)> listed = [], salvaged = [];
        using TczArchive archive = new(new(new MemoryStream(input)), _settings);
        bool isSound =
            Succeeds(() => Gather(archive.Entries(), _settings, listed)) && listed.TrueForAll(entry => entry.Content is not null);

        ReaderSettings watched = _settings with { Warn = _ => hasWarned = true };
        using TczArchive salvager = new(new(new MemoryStream(input)), watched, salvages: true);
        Gather(salvager.Entries(), watched, salvaged);
        Require(salvaged.Select(entry => entry.Info).SequenceEqual(listed.Select(entry => entry.Info)),
            "salvage lists the same entries");
        Require(!isSound || !hasWarned, "salvage finds no fault in a sound archive");
        foreach ((EntryInfo info, byte[]? content) in listed.Take(8))
        {
            Require(content is null || content.Length == info.Length, "an entry is as long as it is listed");
            Succeeds(
                () => Require(archive.Named(info.Name).Any(entry => entry.Info == info) || !isSound, "a listed name is found"));
        }

        TextSettings text = new() { Reader = _settings };
        foreach (ArchiveEntry entry in salvager.Entries().Take(8).Concat(isSound ? archive.Entries().Take(8) : []))
        {
            Succeeds(() => _ = TczEntryText.For(entry, text, entry.Info.Name)?.Tail(2).ToList());
        }
    }

    // The end mark repeats the names, so only without it can a mutation change them and still be heard.
    private static byte[] WithoutEndMark(byte[] archive) =>
        archive[..Math.Max(0, archive.AsSpan().LastIndexOf(TczFormat.Signature))];

    private static void Gather(IEnumerable<ArchiveEntry> entries, ReaderSettings settings, List<(EntryInfo, byte[]?)> found)
    {
        foreach (ArchiveEntry entry in entries)
        {
            byte[]? content = null;
            using FormatReader reader = entry.Open(settings);
            Succeeds(() => content = reader.ReadAll(int.MaxValue));
            found.Add((entry.Info, content));
        }
    }

    private static void SealNotes(byte[] input)
    {
        for (int start = 0; input.AsSpan(start).IndexOf(TczFormat.Signature) is >= 0 and int skipped; start++)
        {
            start += skipped;
            Succeeds(() =>
            {
                using SourceBuffer source = new(new MemoryStream(input, start, input.Length - start));
                BlockHeader header = BlockHeader.Peek(source, out int length);
                source.Skip(length);
                Notes notes = Notes.Read(source, header.NotesLength);
                Seal(notes.Find(BlockNotes.NamesTag), before: []);
                Seal(notes.Find(BlockNotes.DetailsTag), notes.Find(BlockNotes.NamesTag).GetValueOrDefault());
                notes.Bytes.CopyTo(input.AsSpan(start + length));
            });
        }
    }

    private static void Seal(ArraySegment<byte>? note, ReadOnlySpan<byte> before)
    {
        if (note is { Count: >= sizeof(uint) } value)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(
                value.AsSpan()[^4..], Crc32.HashToUInt32([.. before, .. value.AsSpan()[..^4]]));
        }
    }
}
