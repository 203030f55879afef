using TextCompression.Codecs.Methods;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>
/// The value of -CodeTable: one trained table, or a built-in name, which stands for a table for each of several methods.
/// </summary>
internal sealed class TableArgument(string name, IReadOnlyList<(string Method, Func<CodeTable> Load)> tables)
{
    public string Name => name;

    /// <summary>A file that holds the trained table now.</summary>
    public string? FilePath { get; private init; }

    /// <summary>Whether it is a trained table that, for all that is known, ends with the session.</summary>
    public bool IsOnlyInMemory { get; private init; }

    public IEnumerable<string> MethodNames => tables.Select(table => table.Method);

    /// <summary>The table that is meant when no method is named.</summary>
    public CodeTable First => tables[0].Load();

    public static TableArgument? Parse(object? value, PSCmdlet cmdlet)
    {
        PSObject? wrapped = value is null ? null : PSObject.AsPSObject(value);
        return wrapped?.BaseObject switch
        {
            null => null,
            TrainedCodeTable trained => Of(trained.Table, trained.Path),
            string text when BuiltInTable.Named(text) is { Length: > 0 } builtIn =>
                new(text, [.. builtIn.Select(table => (table.MethodName, (Func<CodeTable>)(() => table.Table)))]),
            string or FileInfo or PathInfo => Read(
                wrapped.BaseObject is FileInfo file ? file.FullName : cmdlet.Literal(wrapped.ToString())),
            byte[] bytes => Of(CodeTable.Read(bytes), savedAs: null),
            _ when wrapped.Properties[nameof(TrainedCodeTable.Bytes)]?.Value is { } bytes
                && LanguagePrimitives.TryConvertTo(bytes, out byte[] file) =>
                Of(CodeTable.Read(file), wrapped.Properties[nameof(TrainedCodeTable.Path)]?.Value as string),
            _ => throw Failure.InvalidOption($"-CodeTable takes a table from New-CodeTable, its file, or one of {BuiltInNames}."),
        };
    }

    /// <summary>The chain that the user named; where that is none or Auto, the table's own method.</summary>
    public MethodChain Imply(MethodChain? chain) =>
        chain is null or { Single: Auto } ? MethodChain.Parse(tables[0].Method) : chain;

    public CodeTable? Find(MethodChain chain) =>
        tables.FirstOrDefault(table => chain.Methods.Any(method => method.Name == table.Method)).Load?.Invoke();

    public CodeTable Require(MethodChain chain) => Find(chain) ?? throw Mismatch(chain.Name);

    public CompressionException Mismatch(string methods) => new(
        CompressionError.CodeTableMismatch,
        $"The code table {name} is for {string.Join(" or ", MethodNames)}, and -Method is {methods}.");

    private static string BuiltInNames => string.Join(", ", BuiltInTable.All.Select(table => table.Name).Distinct());

    // The file that a table was saved as may have been deleted or trained over since, or lie on another machine.
    private static TableArgument Of(CodeTable table, string? savedAs)
    {
        bool isSaved = savedAs is not null && Holds(savedAs, table);
        return new(CodeTable.ShowId(table.Id), [(table.Method.Name, () => table)])
        {
            FilePath = isSaved ? savedAs : null,
            IsOnlyInMemory = !isSaved,
        };
    }

    private static bool Holds(string path, CodeTable table)
    {
        try
        {
            return File.Exists(path) && new FileInfo(Platform.Current.FollowLink(path)).Length == table.File.Length
                && File.ReadAllBytes(path).AsSpan().SequenceEqual(table.File);
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            return false;
        }
    }

    private static TableArgument Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new CompressionException(
                CompressionError.CodeTableRequired,
                $"There is no code table file '{path}'. The built-in tables are {BuiltInNames}.");
        }

        try
        {
            CodeTable.CheckLength(new FileInfo(path).Length);
            return Of(CodeTable.Read(File.ReadAllBytes(path)), path);
        }
        catch (CompressionException failure)
        {
            throw new CompressionException(failure.Error, $"{path}: {failure.Message}", failure);
        }
    }
}
