using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Lines.Following;

namespace TextCompression.Tests.Lines;

public sealed class FollowedLogTests
{
    public static TheoryData<string> Formats => ["Plain", "Auto", "GZip", "Zstd"];

    public static TheoryData<string> Compressed => ["Auto", "GZip", "Zstd"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_log_that_grows_byte_by_byte_gives_each_line_once(string method)
    {
        using Log log = new(method);
        List<string> lines = [];
        foreach (byte value in new[] { "one\r\ntw", "ö\r", "\n\nthree\n", "open" }.SelectMany(log.Pack))
        {
            log.Append([value]);
            lines.AddRange(log.Look());
        }

        Assert.Equal(["one", "twö", "", "three"], lines);
        Assert.Empty(log.Failures);
    }

    [Fact]
    public void A_plain_log_may_be_UTF_16_or_turn_to_it()
    {
        using Log log = new("Plain");
        Assert.Equal(["one"], log.Look(append: "one\n"));
        log.Append(Texts.Encode("two é\r\nthr", 1200));
        Assert.Equal(["two é"], log.Look());
        log.Append(Texts.Encode("ee\r\n", 1200));
        Assert.Equal(["three"], log.Look());
        Assert.Equal(["four"], log.Look(append: "four\n"));
    }

    [Theory]
    [MemberData(nameof(Compressed))]
    public void An_append_that_is_taken_back_at_any_byte_is_neither_read_nor_damage(string method)
    {
        using Log log = new(method);
        Assert.Equal(["first"], log.Look(append: "first\n"));
        byte[] part = log.Pack("taken\nback\n");
        for (int cut = 1; cut < part.Length; cut++)
        {
            log.Append(log.Pack($"before {cut}\n"));
            long length = log.File.Length;
            log.Append(part[..cut]);
            Assert.Equal([$"before {cut}"], [.. log.Look(), .. log.Look(), .. log.Look()]);
            log.File.SetLength(length);
        }

        Assert.Equal(["last"], log.Look(append: "last\n"));
        Assert.Empty(log.Failures);
        Assert.Empty(log.Warnings);
    }

    [Theory]
    [MemberData(nameof(Compressed))]
    public void Nothing_is_repeated_when_a_part_that_was_read_is_taken_back(string method)
    {
        foreach (int? tail in new int?[] { null, 5 })
        {
            using Log log = new(method, tail);
            log.Append(log.Pack("kept\n"));
            long length = log.File.Length;
            Assert.Equal(["kept", "gone"], log.Look(append: "gone\n"));
            log.File.SetLength(length);
            Assert.Equal(["a longer line"], log.Look(append: "a longer line\n"));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Any_history_of_rotations_gives_each_line_once(string method) => Gen.Int.ForAll(seed =>
    {
        Random random = new(seed);
        using Log log = new(method);
        List<string> written = [], read = [];
        string content = "";
        for (int step = 0; step < 20; step++)
        {
            string[] lines = [.. Enumerable.Range(written.Count, random.Next(1, 4)).Select(number => $"line {number}")];
            string text = string.Concat(lines.Select(line => line + "\n"));
            written.AddRange(lines);
            log.Append(log.Pack(text));
            content += text;

            // What is written just before a file is emptied, or between two rotations, is out of any reader's reach.
            read.AddRange(log.HasSuccessor || step == 0 || random.Next(2) == 0 ? log.Look() : []);
            switch (random.Next(8))
            {
                case 0:
                    log.Replace([], isRenamed: true);
                    content = "";
                    break;
                case 1:
                    read.AddRange(log.Look());
                    log.File.SetLength(0);
                    content = "";
                    break;
                case 2:
                    log.Replace(log.Pack(content), isRenamed: false);
                    break;
            }
        }

        Assert.Equal(written, [.. read, .. log.Look()]);
        Assert.Empty(log.Failures);
    }, cases: 20);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_rotation_ends_the_open_line_and_may_bring_the_same_text(string method)
    {
        using Log log = new(method);
        Assert.Equal(["tick"], log.Look(append: "tick\nopen"));
        log.Replace(log.Pack("tick\nopen\n"), isRenamed: true);
        Assert.Equal(["open", "tick", "open"], log.Look());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_look_reads_only_what_was_added(string method)
    {
        using Log log = new(method, tail: 1);
        Random random = new(1);
        for (int part = 0; part < 20; part++)
        {
            log.Append(log.Pack(string.Concat(Enumerable.Range(0, 2000).Select(_ => $"{random.NextInt64()}\n"))));
        }

        Assert.Equal("last", log.Look(append: "last\n")[^1]);
        log.File.BytesRead = 0;
        Assert.Equal(["more"], [.. log.Look(append: "more\n"), .. log.Look()]);
        Assert.InRange(log.File.BytesRead, 1, log.File.Length / 10);
    }

    [Theory]
    [MemberData(nameof(Compressed))]
    public void Damage_is_an_error_after_the_lines_before_it(string method)
    {
        using Log log = new(method);
        log.Look(append: "one\n");
        byte[] bad = log.Pack("three\n");
        bad[^2] ^= 1;
        log.Append([.. log.Pack("two\n"), .. bad]);
        Assert.Equal(["two"], [.. log.Look(), .. log.Look(), .. log.Look()]);
        Assert.Equal([CompressionError.CorruptData], log.Failures);
    }

    [Theory]
    [MemberData(nameof(Compressed))]
    public void A_file_that_is_left_cut_is_an_error_and_the_next_is_followed(string method)
    {
        using Log log = new(method);
        log.Look(append: "one\n");
        log.Append(log.Pack("two\n")[..5]);
        log.Replace(log.Pack("three\n"), isRenamed: true);
        Assert.Equal(["three"], log.Look());
        Assert.Equal([CompressionError.TruncatedData], log.Failures);
    }

    [Fact]
    public void A_gzip_that_is_flushed_and_never_ended_is_followed()
    {
        using Log log = new("GZip", patience: TimeSpan.Zero);
        log.Look();
        using System.IO.Compression.GZipStream writer = new(log.File, System.IO.Compression.CompressionMode.Compress, true);
        foreach (string line in new[] { "one", "two", "three" })
        {
            log.File.Position = log.File.Length;
            writer.Write(Samples.Utf8(line + "\n"));
            writer.Flush();
            List<string> read = [];
            SpinWait.SpinUntil(() => (read = log.Look()).Count > 0, TimeSpan.FromSeconds(30));
            Assert.Equal([line], read);
        }

        Assert.Empty(log.Failures);
    }

    private sealed class CountedFile : MemoryStream
    {
        public long BytesRead { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }
    }

    private sealed class Log : ILogName, IDisposable
    {
        private readonly string _method;
        private readonly FollowedLog _followed;
        private readonly IEnumerator<List<string>> _batches;
        private bool _isRenamed;

        public Log(string method, int? tail = null, TimeSpan? patience = null)
        {
            _method = method;
            _followed = new(this, File, Texts.WarningInto(Warnings)) { Tail = tail, Patience = patience ?? TimeSpan.MaxValue };
            _batches = _followed
                .Read(text => text.Batches(query: null), failure => Failures.Add(((CompressionException)failure).Error))
                .GetEnumerator();
        }

        public CountedFile File { get; private set; } = new();

        public bool HasSuccessor { get; private set; }

        public List<string> Warnings { get; } = [];

        public List<CompressionError> Failures { get; } = [];

        public byte[] Pack(string text) =>
            _method == "Plain" ? Samples.Utf8(text) : Containers.Using(_method).Write(Samples.Utf8(text));

        public void Append(byte[] bytes)
        {
            File.Position = File.Length;
            File.Write(bytes);
        }

        public void Replace(byte[] bytes, bool isRenamed)
        {
            (File, _isRenamed, HasSuccessor) = (new(), isRenamed, true);
            Append(bytes);
        }

        public List<string> Look(string append = null)
        {
            Append(append is null ? [] : Pack(append));
            List<string> lines = [];
            while (_batches.MoveNext() && !_followed.HasCaughtUp)
            {
                lines.AddRange(_batches.Current);
            }

            return lines;
        }

        public Stream OpenSuccessor(Stream file)
        {
            HasSuccessor = file != File && File.Length == 0;
            return file != File && File.Length > 0 ? File : null;
        }

        public bool WasRenamed(Stream file) => _isRenamed;

        public long SettledLength(Stream file) => file.Length;

        public StandardFormat Detect(SourceBuffer source) =>
            FormatDetector.DetectOrPlain(source, null, _method == "Plain" ? null : FormatCatalog.For(MethodChain.Parse(_method)));

        public void Dispose()
        {
            _batches.Dispose();
            _followed.Dispose();
        }
    }
}
