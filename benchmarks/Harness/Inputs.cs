using System.IO.Compression;
using System.Text.RegularExpressions;

namespace TextCompression.Benchmarks.Harness;

/// <summary>
/// The corpus, the inputs that are made from it, and the folders of a run. A quick run has small ones of its own.
/// </summary>
public sealed partial class Inputs(string root, string corpus, bool isQuick)
{
    private const string PackedGcide = "/usr/share/dictd/gcide.dict.dz";
    private const int QuickDivisor = 32;

    public string Root => root;

    public string Corpus => corpus;

    public bool IsQuick => isQuick;

    /// <summary>Emptied after each group.</summary>
    public string Scratch => Folder(Work, "scratch");

    public string Results => isQuick ? Folder(Work, "results") : Folder(root, "benchmarks", "results");

    /// <summary>A quick run fills in copies of the pages, and leaves the docs alone.</summary>
    public string PagesRoot => isQuick ? Work : root;

    internal static string[] CanterburyTexts => ["alice29", "asyoulik", "lcet10", "plrabn12"];

    private string Work => Path.Combine(root, "artifacts", "bench", isQuick ? "quick" : "full");

    /// <summary>Fails unless two files hold the same bytes.</summary>
    public static void CheckSame(string original, string expanded)
    {
        using FileStream first = File.OpenRead(original), second = File.OpenRead(expanded);
        byte[] expected = new byte[1 << 20], actual = new byte[1 << 20];
        for (int count = 1; count > 0;)
        {
            count = first.ReadAtLeast(expected, expected.Length, throwOnEndOfStream: false);
            int found = second.ReadAtLeast(actual, actual.Length, throwOnEndOfStream: false);
            Coder.CheckSame(expected.AsSpan(0, count), actual.AsSpan(0, found));
        }
    }

    public long Scaled(long full) => isQuick ? full / QuickDivisor : full;

    /// <summary>A folder of the corpus in name order. A quick run takes its two shortest files.</summary>
    public string[] Files(string folder) =>
        isQuick ? [.. AllFiles(folder).OrderBy(path => new FileInfo(path).Length).Take(2)] : AllFiles(folder);

    /// <summary>The path of mix, which is the logs and then the tables.</summary>
    public string Mix() => Made("mix", path => File.WriteAllBytes(
        path, [.. AllFiles("logs").Concat(AllFiles("tables")).SelectMany(file => Cut(File.ReadAllBytes(file)))]));

    /// <summary>The path of gcide, the text of Debian's dict-gcide.</summary>
    public string Gcide() => Made("gcide", path =>
    {
        using GZipStream packed = new(
            File.Exists(PackedGcide) ? File.OpenRead(PackedGcide) : throw new MissingPeerException("dict-gcide"),
            CompressionMode.Decompress);
        using MemoryStream text = new();
        packed.CopyTo(text);
        File.WriteAllBytes(path, Cut(text.ToArray()));
    });

    /// <summary>The path of what xz -9 makes of mix or gcide, which is slow enough to be worth keeping.</summary>
    public string Xz(string input) =>
        Made($"{Path.GetFileName(input)}.xz", path => Tool.RunInto(path, ["xz", "-9", "-T1", "-c", input]));

    /// <summary>Writes copies of a file into one scratch file, and gives its path.</summary>
    public string Repeat(string input, int copies)
    {
        string path = Path.Combine(Scratch, $"{Path.GetFileName(input)}-{copies}");
        byte[] bytes = File.ReadAllBytes(input);
        using FileStream output = File.Create(path);
        for (int copy = 0; copy < copies; copy++)
        {
            output.Write(bytes);
        }

        // Otherwise the system would be writing it out during the timed work.
        output.Flush(flushToDisk: true);
        return path;
    }

    /// <summary>The middle one of the long words that mix holds only once.</summary>
    public string RareWord()
    {
        string[] words =
        [
            .. LongWord().Matches(File.ReadAllText(Mix()))
                .CountBy(match => match.Value, StringComparer.OrdinalIgnoreCase)
                .Where(word => word.Value == 1)
                .Select(word => word.Key),
        ];
        return words[words.Length / 2];
    }

    internal static byte[] Random(int length)
    {
        byte[] bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        return bytes;
    }

    internal byte[] Prose(string name) => File.ReadAllBytes(Path.Combine(corpus, "prose", $"{name}.txt"));

    internal byte[] Cut(byte[] bytes) => bytes[..(int)Scaled(bytes.Length)];

    private static string Folder(params string[] parts) => Directory.CreateDirectory(Path.Combine(parts)).FullName;

    [GeneratedRegex("[A-Za-z]{8,}")]
    private static partial Regex LongWord();

    private string[] AllFiles(string folder) =>
        [.. Directory.GetFiles(Path.Combine(corpus, folder)).Order(StringComparer.Ordinal).Select(Unpacked)];

    // The larger files of the corpus are kept as xz -9 wrote them.
    private string Unpacked(string file) => Path.GetExtension(file) == ".xz"
        ? Made(Path.GetFileNameWithoutExtension(file), path => Tool.RunInto(path, ["xz", "-d", "-c", file]))
        : file;

    private string Made(string name, Action<string> write)
    {
        string path = Path.Combine(Folder(Work, "inputs"), name);
        if (!File.Exists(path))
        {
            write(path + ".partial");
            File.Move(path + ".partial", path);
        }

        return path;
    }
}
