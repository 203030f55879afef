using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Archives;

public sealed class ZipTests : IDisposable
{
    private static readonly byte[] Log = Samples.Log(200_000, 1);
    private static readonly byte[] Note = Samples.Prose(900, 2);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("zip", "-j", "-6")]
    [InlineData("zip", "-j", "-0")]
    [InlineData("zip", "-j", "-fz")]
    [InlineData("zip", "-j", "-fd")]
    [InlineData("zip", "-j", "-Zbzip2")]
    [InlineData("7z", "a", "-mm=Deflate64")]
    public void We_read_the_entries_that_other_programs_write(string program, params string[] options)
    {
        (string Name, byte[] Bytes)[] files = [("app.log", Log), ("café [1].txt", Note), ("empty", [])];
        Dictionary<string, ReadOutcome> entries = ReadEntries(Archive(program, options, files));
        Assert.Equal(files.Select(file => file.Name), entries.Keys);
        Assert.All(files, file => entries[file.Name].AssertIs(file.Bytes));
    }

    [Theory]
    [InlineData("zip", "-j", "-Psecret")]
    [InlineData("7z", "a", "-mm=PPMd")]
    public void An_entry_that_is_not_supported_says_so(string program, params string[] options) =>
        Assert.Equal(CompressionError.UnknownFormat, Streams.Read("Zip", Archive(program, options, ("a", Note))).Failure?.Error);

    [Fact]
    public void Folders_are_left_out_and_names_are_made_alike()
    {
        byte[] packed = Create(("logs/", []), (@"logs\a.log", Note), ("logs/é.log", []));
        Assert.Equal(["logs/a.log", "logs/é.log"], ReadEntries(packed).Keys);

        byte[] dos = Create(("caf_", []));
        dos[dos.AsSpan().LastIndexOf("caf_"u8) + 3] = 0x82;
        Assert.Equal(["café"], ReadEntries(dos).Keys);
    }

    [Theory]
    [InlineData("??????.log", "журнал.log")]
    [InlineData("former.log", "??????.log")]
    public void The_Unicode_path_field_counts_while_it_belongs_to_the_name(string nameOfChecksum, string expected)
    {
        const string Script = """
            import io, struct, sys, zipfile, zlib
            field = struct.pack('<BI', 1, zlib.crc32(sys.argv[1].encode())) + 'журнал.log'.encode()
            info, packed = zipfile.ZipInfo('??????.log'), io.BytesIO()
            info.extra = struct.pack('<HH', 0x7075, len(field)) + field
            with zipfile.ZipFile(packed, 'w') as archive: archive.writestr(info, 'text')
            sys.stdout.buffer.write(packed.getvalue())
            """;
        Assert.Equal([expected], ReadEntries(Tool.Run("python3", [], "-c", Script, nameOfChecksum)).Keys);
    }

    [Fact]
    public void An_entry_in_Zstandard_is_read()
    {
        // The frame goes in as a stored entry, whose two headers then get the method, checksum and length of its content.
        byte[] packed = Archive("zip", ["-j", "-0", "-X"], ("z.log", Tool.Run("zstd", Note, "-c")));
        foreach (int method in (int[])[8, packed.AsSpan().LastIndexOf("PK\x01\x02"u8) + 10])
        {
            packed[method] = 93;
            BinaryPrimitives.WriteUInt32LittleEndian(packed.AsSpan(method + 6), Crc32.HashToUInt32(Note));
            BinaryPrimitives.WriteInt32LittleEndian(packed.AsSpan(method + 14), Note.Length);
        }

        ReadEntries(packed)["z.log"].AssertIs(Note);
    }

    [Fact]
    public void The_whole_archive_reads_as_its_files_in_a_row()
    {
        Streams.Read("Zip", Create(("a", Note), ("b", []), ("c", Log))).AssertIs([.. Note, .. Log]);
        Streams.Read("Zip", Create()).AssertIs([]);
        Streams.Read("Zip", [.. Create(("a", Note)), .. "junk"u8]).AssertIs(Note, warnings: 1);
    }

    [Fact]
    public void A_cut_at_any_byte_is_noticed_even_behind_an_inner_zip()
    {
        byte[] packed = Archive("zip", ["-j", "-n", ".zip"], ("a", Note), ("inner.zip", Create(("b", []))));
        for (int length = 0; length < packed.Length; length++)
        {
            ReadOutcome cut = Streams.Read("Zip", packed[..length]);
            Assert.Equal(CompressionError.TruncatedData, cut.Failure?.Error);
            Assert.True(Note.AsSpan().StartsWith(cut.Bytes));
        }

        Assert.Equal(Note, Streams.Read("Zip", packed[..^1]).Bytes);
    }

    [Theory]
    [InlineData("zip", "-j", "-0")]
    [InlineData("zip", "-j", "-fz")]
    [InlineData("7z", "a", "-mm=Deflate64")]
    public void A_changed_byte_gives_our_own_error_or_no_harm(string program, params string[] options)
    {
        byte[] packed = Archive(program, options, ("a", Note), ("b", Note[..100]));
        for (int index = 0; index < packed.Length; index++)
        {
            byte[] damaged = [.. packed];
            damaged[index] ^= (byte)(1 << (index % 8));
            ReadOutcome reading = Streams.Read("Zip", damaged);
            Assert.True(reading.Failure is not null || reading.Bytes.SequenceEqual([.. Note, .. Note[..100]]), $"Byte {index}");
        }
    }

    private static Dictionary<string, ReadOutcome> ReadEntries(byte[] packed)
    {
        using SourceBuffer source = new(new MemoryStream(packed));
        using Archive archive = ArchiveCatalog.Open(source, FormatCatalog.Named("Zip"), new());
        return archive.Entries()
            .Where(entry => entry.Info.Kind == EntryKind.File)
            .ToDictionary(entry => entry.Info.Name, entry => ReadOutcome.Of(entry.Open));
    }

    private static byte[] Create(params (string Name, byte[] Bytes)[] files)
    {
        using MemoryStream packed = new();
        using (ZipArchive archive = new(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    private byte[] Archive(string program, string[] options, params (string Name, byte[] Bytes)[] files)
    {
        Array.ForEach(files, file => File.WriteAllBytes(PathOf(file.Name), file.Bytes));
        Tool.Run(program, [], [.. options, PathOf("all.zip"), .. files.Select(file => PathOf(file.Name))]);
        return File.ReadAllBytes(PathOf("all.zip"));

        string PathOf(string name) => Path.Combine(_folder.FullName, name);
    }
}
