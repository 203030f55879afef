using CsCheck;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using static TextCompression.Tests.Archives.WrittenArchives;

namespace TextCompression.Tests.Archives;

public sealed class TczArchiveTests
{
    /// <summary>Shared blocks around a long entry.</summary>
    private static readonly Item[] Logs =
        [.. Enumerable.Range(0, 30)
            .Select(number => FileOf($"logs/{number}.log", Samples.Log(number == 12 ? 14_000 : 700, number)))];

    [Fact]
    public void Entries_come_back_in_order_and_by_name_also_from_appended_parts() =>
        Gen.Select(AnyItems, AnyItems).ForAll(parts =>
        {
            Item[] all = [.. parts.Item1, .. parts.Item2];
            byte[] file = [.. Tcz(parts.Item1), .. Tcz(parts.Item2, Small with { Threads = 1 })];
            Assert.True(TczArchive.Holds(new(new MemoryStream(file))));
            using TczArchive archive = Open(file);
            AssertHolds(all, archive.Entries());
            foreach (string name in all.Select(item => item.Info.Name.ToUpperInvariant()).Reverse().Append("absent"))
            {
                AssertHolds(
                    all.Where(item => item.Info.Name.Equals(name, StringComparison.OrdinalIgnoreCase)), archive.Named(name));
            }
        }, cases: 25);

    [Fact]
    public void The_thread_count_changes_no_byte() =>
        Assert.Equal(Tcz(Logs, Small with { Threads = 1 }), Tcz(Logs, Small with { Threads = 4 }));

    [Theory]
    [InlineData(100)]
    [InlineData(13_000)]
    public void An_entry_whose_content_fails_leaves_no_trace(int failsAt)
    {
        using TczArchive archive = Open(Tcz([.. Logs[..5], Logs[12] with { FailsAt = failsAt }, .. Logs[5..]]));
        AssertHolds(Logs, archive.Entries());
    }

    [Fact]
    public void Small_logs_cost_little_more_than_their_lines_in_one_file()
    {
        byte[] log = Samples.Log(400_000, 1);
        Item[] items = [.. log.Chunk(4000).Select((part, number) => FileOf($"logs/host{number % 4}/app-{number}.log", part))];
        Assert.InRange(Tcz(items, new()).Length, 0, new WriterSettings().Write(log).Length * 1.02);
    }

    [Fact]
    public void A_lookup_unpacks_the_names_of_few_blocks()
    {
        byte[] file =
            Tcz(Enumerable.Range(0, 3000).Select(number => FileOf($"logs/{number}.log", Samples.Utf8($"line {number,30}\n"))));
        List<ArchiveBlock> blocks = BlocksOf(file);
        Assert.True(blocks.Count > 20);
        Assert.InRange(
            Enumerable.Range(0, 100).Average(at => blocks.Count(block => block.Names.MayHold($"LOGS/{at * 30}.log"))), 1, 2.5);
    }

    [Fact]
    public void A_changed_byte_costs_only_the_entries_of_its_block_and_all_keep_their_names()
    {
        byte[] sound = Tcz(Logs);
        List<ArchiveBlock> blocks = BlocksOf(sound);
        IEnumerable<long> places = blocks
            .SelectMany(block =>
                Enumerable.Range(0, 40).Select(step => block.Position + (step * step % block.Entry.StoredLength)))
            .Concat(Enumerable.Range(1, 40).Select(step => sound.Length - (step * 7L) + 6));
        foreach (long place in places)
        {
            byte[] file = [.. sound];
            file[place] ^= (byte)(1 << (int)(place % 8));
            ArchiveBlock hit = blocks.Find(block => place >= block.Position && place < block.Position + block.Entry.StoredLength);
            (List<(string Name, byte[] Content)> read, bool hasFault) = ReadAll(file);
            Assert.True(TczArchive.Holds(new(new MemoryStream(file))));
            Assert.Equal(Logs.Select(item => item.Info.Name), read.Select(entry => entry.Name));
            Assert.Equal(hit?.Names.Read().Select(info => info.Name) ?? [],
                read.Where(entry => entry.Content is null).Select(entry => entry.Name));
            Assert.All(read.Zip(Logs), pair => Assert.Equal(pair.First.Content ?? pair.Second.Content, pair.Second.Content));
            Assert.True(hit is not null || hasFault);
        }
    }

    [Fact]
    public void A_cut_gives_the_entries_before_it_and_then_an_error()
    {
        byte[] sound = Tcz(Logs);
        long[] ends = [.. Logs.Select(item => LastBlockOf(sound, item)).Select(last => last.Position + last.Entry.StoredLength)];
        foreach (ArchiveBlock block in BlocksOf(sound))
        {
            foreach (long end in (long[])[block.Position + 9, block.Position + 400, block.Position + block.Entry.StoredLength])
            {
                (List<(string Name, byte[] Content)> read, bool hasFault) = ReadAll(sound[..(int)end]);
                Assert.True(hasFault);
                Assert.Equal(
                    Logs.TakeWhile((_, index) => ends[index] <= end).Select(item => item.Content),
                    read.Select(entry => entry.Content).OfType<byte[]>());
            }
        }
    }

    [Fact]
    public void Bytes_that_are_lost_cost_only_their_block()
    {
        byte[] sound = Tcz(Logs);
        ArchiveBlock hit = BlocksOf(sound)[1];
        byte[] file = [.. sound[..(int)(hit.Position + 500)], .. sound[(int)(hit.Position + 600)..]];
        List<(string Name, byte[] Content)> read = ReadAll(file).Entries;
        Assert.Equal(Logs.Length, read.Count);
        Assert.Equal(
            hit.Names.Read().Select(info => info.Name), read.Where(entry => entry.Content is null).Select(entry => entry.Name));
    }

    [Fact]
    public void Salvage_gives_the_sound_blocks_of_a_long_entry_and_says_what_is_missing()
    {
        byte[] file = Tcz([Logs[12]]);
        ArchiveBlock hit = BlocksOf(file)[1];
        file[hit.Position + 1000] ^= 1;
        List<string> warnings = [];
        ReaderSettings settings = new() { Warn = warnings.Add };
        using TczArchive archive = Open(file, settings, salvages: true);
        (int start, int length) = ((int)hit.Offset, hit.Entry.OriginalLength);
        Assert.Equal([.. Logs[12].Content[..start], .. Logs[12].Content[(start + length)..]],
            ContentOf(archive.Entries().Single(), settings));
        Assert.StartsWith($"{length:N0} bytes are missing from the entry logs/12.log", Assert.Single(warnings));
    }

    [Fact]
    public void A_cut_block_that_stores_another_archive_lends_no_entries()
    {
        byte[] file = Tcz([FileOf("inner.tcz", Tcz(Logs[..2]))]);
        Assert.Equal(["inner.tcz"], ReadAll(file[..^60]).Entries.Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("as")]
    [InlineData("sa")]
    [InlineData("sas")]
    [InlineData("asa")]
    public void An_archive_joined_with_a_stream_is_an_error_to_both_kinds_of_reader(string parts)
    {
        byte[] file = [.. parts.SelectMany(part => part == 'a' ? Tcz(Logs) : Small.Write(Samples.Log(9000, 1)))];
        Assert.Equal(CompressionError.UnknownFormat, Containers.ErrorOf(() => Containers.Read(file)));
        Assert.Equal(CompressionError.UnknownFormat, Containers.ErrorOf(() => _ = new TczIndex(new(new MemoryStream(file)))));
        (List<(string Name, byte[] Content)> read, bool hasFault) = ReadAll(file);
        Assert.True(hasFault);
        Assert.Equal(parts.Count(part => part == 'a') * Logs.Length, read.Count(entry => entry.Content is not null));
    }

    [Fact]
    public void Golden_archives_keep_their_names_times_and_modes() =>
        Assert.All(GoldenFiles.All.Where(file => file is { IsArchive: true, Error: null }), file =>
        {
            using TczArchive archive = Open(file.Bytes);
            Item[] items = [.. file.Entries.Select(entry => new Item(entry.Info, entry.Content))];
            AssertHolds(items, archive.Entries());
            Assert.All(items, item => Assert.Contains(archive.Named(item.Info.Name), entry => entry.Info == item.Info));
        });

    private static List<ArchiveBlock> BlocksOf(byte[] file) => new ArchiveIndex(new(new MemoryStream(file)), default).Blocks;

    private static ArchiveBlock LastBlockOf(byte[] file, Item item) =>
        BlocksOf(file).Last(block => block.Names.Read().Exists(info => info.Name == item.Info.Name));

    /// <summary>The content of an entry that cannot be read is null.</summary>
    private static (List<(string Name, byte[] Content)> Entries, bool HasFault) ReadAll(byte[] file)
    {
        using TczArchive archive = Open(file, new() { Threads = 1 });
        List<(string, byte[])> entries = [];
        bool Fails(Action work) =>
            Record.Exception(work) is { } failure && Assert.IsType<CompressionException>(failure) is not null;
        bool hasFault = Fails(() =>
        {
            foreach (ArchiveEntry entry in archive.Entries())
            {
                byte[] content = null;
                Fails(() => content = ContentOf(entry, new() { Threads = 1 }));
                entries.Add((entry.Info.Name, content));
            }
        });
        return (entries, hasFault);
    }
}
