using System.Globalization;
using TextCompression.Codecs;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Primitives;

namespace TextCompression.Golden;

/// <summary>A row of golden.txt: a file, and the recipe that says what it holds. docs/testing.md explains the keys.</summary>
internal sealed class GoldenFile
{
    private readonly string _folder;
    private readonly Dictionary<string, string> _recipe;
    private readonly List<GoldenFile> _all;

    private GoldenFile(string folder, string[] row, List<GoldenFile> all)
    {
        (_folder, Name, _all) = (folder, row[0], all);
        _recipe = row.Skip(1).Select(setting => setting.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
    }

    /// <summary>Its path within the golden folder.</summary>
    public string Name { get; }

    public string FullPath => Path.Combine(_folder, Name);

    public bool IsArchive => Name.StartsWith("Archives/", StringComparison.Ordinal);

    /// <summary>Its kind. An archive does not count as a .tcz, since it is not one stream of blocks.</summary>
    public string Extension => IsArchive ? "" : Path.GetExtension(Name);

    /// <summary>What an archive holds. Its recipe gives each entry as a name, and for a file a colon and a text.</summary>
    public IEnumerable<(EntryInfo Info, byte[] Content)> Entries => this["Entries"]?.Split(',')
        .Select(entry => entry.Split([':'], 2))
        .Select(halves => (Name: Uri.UnescapeDataString(halves[0]), Content: Concat(halves.Skip(1).SelectMany(Copies))))
        .Select((entry, number) => (GoldenArchive.InfoOf(entry.Name, number, entry.Content.Length), entry.Content))
        ?? Parts.SelectMany(part => part.Entries);

    public byte[] Bytes => File.ReadAllBytes(FullPath);

    /// <summary>The files that were appended to one another to make this one, if it was made so.</summary>
    public GoldenFile[] Parts => [.. this["Join"]?.Split(',').Select(Other) ?? []];

    /// <summary>The bytes that it expands to, or that it was trained on.</summary>
    public byte[] Original => this["Text"] is string texts
        ? Concat(texts.Split(',').SelectMany(Copies))
        : Concat(IsArchive ? Entries.Select(entry => entry.Content) : Parts.Select(part => part.Original));

    /// <summary>The highest version of the format in it.</summary>
    public int Version => Number("Version") ?? Parts.Select(part => part.Version).Append(FormatVersions.First).Max();

    public MethodChain? Chain => this["Method"] is string name ? MethodChain.Parse(name) : null;

    /// <summary>Whether it names a method that has had a new model since, so that it cannot be written again.</summary>
    public bool IsRetired => Chain?.Methods.Any(method => method.FormatVersion > Version) == true;

    /// <summary>The notes of each of its blocks.</summary>
    public Notes Notes => Notes.Of(
        from note in this["Notes"]?.Split(',') ?? []
        let halves = note.Split(':')
        select new Note(int.Parse(halves[0], CultureInfo.InvariantCulture), new(FromHex(halves[1]))));

    public IEnumerable<KeyValuePair<string, object?>> Options => _recipe
        .Where(setting => setting.Key[0] == '-')
        .Select(setting => new KeyValuePair<string, object?>(setting.Key.Substring(1), setting.Value.Split(',')));

    public CodeTable? Table => this["Table"] switch
    {
        null => null,
        string path when Path.HasExtension(path) => CodeTable.Read(Other(path).Bytes),
        string name => BuiltInTable.Named(name).Single(table => table.MethodName == this["Method"]).Table,
    };

    public RecordedEncoding? Encoding => Number("CodePage") is int codePage ? new(codePage, this["Preamble"] is not null) : null;

    public MethodSettings Settings => new()
    {
        Level = Choice<CompressionLevel>("Level") ?? default,
        Options = Chain?.Bind(Options) ?? OptionValues.None,
        Table = Table,
        Arm64Variant = IsArm64Variant,
    };

    /// <summary>Whether version 1.0 wrote it on Arm64.</summary>
    public bool IsArm64Variant => this["Variant"] == "Arm64";

    /// <summary>How reading it must fail.</summary>
    public CompressionError? Error => Choice<CompressionError>("Error");

    public string? this[string key] => _recipe.TryGetValue(key, out string? value) ? value : null;

    public static IReadOnlyList<GoldenFile> Load(string folder)
    {
        List<GoldenFile> all = [];
        all.AddRange(File.ReadLines(Path.Combine(folder, "golden.txt"))
            .Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => new GoldenFile(folder, [.. line.Split(' ').Where(word => word.Length > 0)], all)));
        return all;
    }

    public static byte[] Concat(IEnumerable<byte[]> pieces) => ReaderExtensions.Join([.. pieces]);

    public static byte[] FromHex(string hex) =>
        [.. Enumerable.Range(0, hex.Length / 2).Select(index => Convert.ToByte(hex.Substring(2 * index, 2), 16))];

    public GoldenFile Other(string name) => _all.Single(file => file.Name == name);

    public int? Number(string key) => this[key] is string value ? int.Parse(value, CultureInfo.InvariantCulture) : null;

    /// <summary>The lines of <see cref="Original"/>, which are the records of a sample or of a .records file.</summary>
    public List<ReadOnlyMemory<byte>> Records()
    {
        List<ReadOnlyMemory<byte>> records = [];
        byte[] text = Original;
        for (int start = 0, end; (end = Array.IndexOf(text, (byte)'\n', start)) >= 0; start = end + 1)
        {
            records.Add(text.AsMemory(start, end - start));
        }

        return records;
    }

    private static byte[] InLetters(int number) =>
        [.. number.ToString(CultureInfo.InvariantCulture).Select(digit => (byte)(digit - '0' + 'g'))];

    private IEnumerable<byte[]> Copies(string name)
    {
        byte[] text = GeneratedText.Named(name) ?? File.ReadAllBytes(Path.Combine(_folder, "Texts", name));
        int mark = this["Counter"] is [char counter] ? Array.IndexOf(text, (byte)counter) : -1;
        return Enumerable.Range(0, Number("Repeat") ?? 1)
            .Select(copy => mark < 0 ? text : [.. text.AsSpan(0, mark), .. InLetters(copy), .. text.AsSpan(mark + 1)]);
    }

    private TChoice? Choice<TChoice>(string key)
        where TChoice : struct, Enum => Enum.TryParse(this[key], out TChoice choice) ? choice : null;
}
