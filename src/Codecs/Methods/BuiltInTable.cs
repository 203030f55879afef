namespace TextCompression.Codecs.Methods;

/// <summary>A trained table that ships inside the library. Data names it by number, so it never changes once released.</summary>
internal sealed class BuiltInTable(uint id, string name, string methodName)
{
    private CodeTable? _table;

    /// <summary>Where a name is given with no method, its first table here is the one that is meant.</summary>
    public static IReadOnlyList<BuiltInTable> All { get; } =
    [
        new(1, "English", "ContextModel"),
        new(2, "English", "Huffman"),
        new(3, "English", "ChansonPang"),
        new(4, "Numbers", "Huffman"),
        new(5, "Numbers", "ChansonPang"),
        new(6, "SourceCode", "Huffman"),
        new(7, "SourceCode", "ChansonPang"),
    ];

    /// <summary>The table that ContextModel uses when it is given none.</summary>
    public static BuiltInTable Default => All[0];

    public uint Id => id;

    public string Name => name;

    public string MethodName => methodName;

    public string FileName => $"{name}.{methodName}.tctable";

    public CodeTable Table => LazyInitializer.EnsureInitialized(ref _table, Load)!;

    public static BuiltInTable? FindById(uint id) => All.FirstOrDefault(table => table.Id == id);

    public static BuiltInTable[] Named(string name) =>
        [.. All.Where(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];

    private CodeTable Load()
    {
        using BinaryReader resource = new(typeof(BuiltInTable).Assembly.GetManifestResourceStream(FileName)!);
        return CodeTable.Read(resource.ReadBytes((int)resource.BaseStream.Length), id);
    }
}
