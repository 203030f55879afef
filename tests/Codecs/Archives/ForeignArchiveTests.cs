using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Differential;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Archives;

/// <summary>What tar, 7z and zip write, held to the files that went in.</summary>
public sealed class ForeignArchiveTests : IDisposable
{
    private static readonly DateTime Written = new(2024, 2, 29, 12, 0, 6, DateTimeKind.Utc);
    private static readonly byte[] Note = Samples.Prose(700, 2);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("tar --format=ustar -cf all")]
    [InlineData("tar --format=gnu -czf all")]
    [InlineData("tar --format=oldgnu -cjf all")]
    [InlineData("tar --format=pax -cJf all")]
    [InlineData("tar --format=pax --zstd -cf all")]
    [InlineData("tar --lzma -cf all")]
    [InlineData("tar -I lz4 -cf all")]
    [InlineData("tar -cZf all")]
    [InlineData("7z a -ttar all.")]
    [InlineData("7z a -t7z all.")]
    [InlineData("7z a -t7z -ms=off -m0=LZMA all.")]
    [InlineData("7z a -t7z -m0=PPMd -mhc=off all.")]
    [InlineData("7z a -t7z -m0=BZip2 all.")]
    [InlineData("7z a -t7z -m0=Deflate all.")]
    [InlineData("7z a -t7z -m0=Copy all.")]
    [InlineData("7z a -tzip -mm=LZMA all.")]
    [InlineData("7z a -tzip -mm=xz all.")]
    public void Each_entry_has_its_name_bytes_time_and_mode(string command)
    {
        Dictionary<string, byte[]> files = new()
        {
            ["d/app.log"] = Samples.Log(300_000, 1),
            ["d/empty"] = [],
            ["d/one block"] = Samples.Random(512, 3),
            [$"d/{new string('a', 90)}/{new string('b', 90)}.log"] = Note,
            ["d/журнал.log"] = Note[..511],
        };
        List<(EntryInfo Info, ReadOutcome Content)> entries = Read(Archive(command, files));
        Assert.Equal(files.Keys.Order(), entries.Select(entry => entry.Info.Name).Order());
        Assert.All(entries, entry =>
        {
            entry.Content.AssertIs(files[entry.Info.Name]);
            Assert.Equal((files[entry.Info.Name].Length, Written), (entry.Info.Length, entry.Info.LastWriteUtc));
            Assert.True(OperatingSystem.IsWindows() || entry.Info.UnixMode == (int)File.GetUnixFileMode(PathOf(entry.Info.Name)));
        });
    }

    [Theory]
    [InlineData("tar --format=v7 -cf all")]
    [InlineData("tar --format=pax -czf all")]
    [InlineData("7z a -t7z all.")]
    public void A_cut_is_noticed_wherever_something_is_missing(string command)
    {
        byte[] sound = Archive(command, new() { ["d/a"] = Note, ["d/b"] = Note[..100] });

        // A bare tar ends in zeros, of which one block is enough.
        int needed = command.Contains("v7") ? ((sound.AsSpan().LastIndexOfAnyExcept((byte)0) / 512) + 2) * 512 : sound.Length;
        Assert.All(Damage.EachCut(sound[..needed]), cut => Assert.False(IsSound(cut.Bytes, out _), cut.Name));
    }

    [Theory]
    [InlineData("tar -czf all")]
    [InlineData("7z a -t7z all.")]
    [InlineData("7z a -t7z -m0=Copy -mhc=off all.")]
    [InlineData("7z a -tzip -mm=LZMA all.")]
    public void Damage_gives_our_own_error_or_no_harm(string command)
    {
        byte[] sound = Archive(command, new() { ["d/a"] = Note[..200], ["d/b"] = Note[..100] });
        Assert.True(IsSound(sound, out byte[] original));
        Assert.All(
            Damage.EachBit(sound).Where((_, index) => index % 7 == 0).Concat(Damage.Stretches(sound, seed: 1)),
            file => Assert.True(!IsSound(file.Bytes, out byte[] content) || content.SequenceEqual(original), file.Name));
    }

    [Fact]
    public void A_damaged_header_of_a_bare_tar_is_noticed()
    {
        byte[] sound = Archive("tar --format=ustar -cf all", new() { ["d/a"] = Note[..100], ["d/b"] = Note[..100] });
        const int LastHeader = 3 * 512;
        Assert.All(
            Damage.EachBit(sound, LastHeader..(LastHeader + 148)), file => Assert.False(IsSound(file.Bytes, out _), file.Name));

        sound.AsSpan(LastHeader, 512).Clear();
        Assert.False(IsSound(sound, out _));
    }

    [Fact]
    public void Joined_tars_give_the_entries_of_both()
    {
        byte[] one = Archive("tar -czf all", new() { ["d/a"] = Note });
        Assert.Equal(["d/a", "d/a"], Read([.. one, .. one]).Select(entry => entry.Info.Name));
    }

    [Theory]
    [InlineData("7z a -t7z all.")]
    [InlineData("7z a -tzip all.")]
    public void An_archive_is_found_behind_a_program(string command) =>
        Read([.. "MZ"u8, .. Samples.Random(70_000, 5), .. Archive(command, new() { ["d/a"] = Note })])
            .Single().Content.AssertIs(Note);

    [Fact]
    public void A_split_zip_in_one_part_is_read() =>
        Read(Archive("zip -r -s 1m all.zip", new() { ["d/a"] = Note })).Single().Content.AssertIs(Note);

    [Theory]
    [InlineData("7z a -t7z -psecret all.")]
    [InlineData("7z a -t7z -psecret -mhe=on all.")]
    [InlineData("7z a -tzip -psecret -mem=AES256 all.")]
    public void Encryption_is_refused_by_name(string command)
    {
        byte[] packed = Archive(command, new() { ["d/a"] = Note });
        CompressionException refusal = Assert.Throws<CompressionException>(void () => throw Read(packed)[0].Content.Failure);
        Assert.Equal(CompressionError.UnknownFormat, refusal.Error);
        Assert.Contains("encrypted", refusal.Message);
    }

    [Theory]
    [InlineData("gnu")]
    [InlineData("pax")]
    public void A_sparse_file_is_refused_and_the_next_is_read(string format)
    {
        using (FileStream holes = File.Create(Path.Combine(_folder.CreateSubdirectory("d").FullName, "a")))
        {
            for (int island = 1; island < 40; island++)
            {
                holes.Position = island << 16;
                holes.Write(Note);
            }
        }

        List<(EntryInfo Info, ReadOutcome Content)> entries =
            Read(Archive($"tar --format={format} --sparse --sort=name -cf all", new() { ["d/b"] = Note }));
        Assert.Equal(["d/a", "d/b"], entries.Select(entry => entry.Info.Name));
        Assert.Contains("sparse", entries[0].Content.Failure.Message);
        entries[1].Content.AssertIs(Note);
    }

    private static List<(EntryInfo Info, ReadOutcome Content)> Read(byte[] packed, Action<string> warn = null)
    {
        using SourceBuffer source = new(new MemoryStream(packed));
        using Archive archive =
            ArchiveCatalog.Open(source, FormatDetector.DetectOrPlain(source, null, null), new() { Warn = warn })
            ?? throw new CompressionException(CompressionError.UnknownFormat, "It is no archive.");
        return
        [
            .. from entry in archive.Entries()
               where entry.Info.Kind != EntryKind.Folder
               select (entry.Info, ReadOutcome.Of(entry.Open)),
        ];
    }

    private static bool IsSound(byte[] packed, out byte[] content)
    {
        (bool hasWarned, content) = (false, []);
        try
        {
            ReadOutcome[] entries = [.. Read(packed, _ => hasWarned = true).Select(entry => entry.Content)];
            content = [.. entries.SelectMany(entry => entry.Bytes)];
            return !hasWarned && entries.All(entry => entry is { Failure: null, Warnings: [] });
        }
        catch (CompressionException)
        {
            return false;
        }
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>Runs a command that packs the folder d into a file named all.</summary>
    private byte[] Archive(string command, Dictionary<string, byte[]> files)
    {
        foreach ((string name, byte[] bytes) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
            File.WriteAllBytes(PathOf(name), bytes);
            File.SetLastWriteTimeUtc(PathOf(name), Written);
        }

        Tool.RunIn(_folder.FullName, command.Split(' ')[0], [.. command.Split(' ')[1..], "d"]);
        return File.ReadAllBytes(_folder.GetFiles("all*").Single().FullName);
    }
}
