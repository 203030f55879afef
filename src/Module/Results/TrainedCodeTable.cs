using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>A table from New-CodeTable.</summary>
public sealed class TrainedCodeTable
{
    internal TrainedCodeTable(CodeTable table) => Table = table;

    /// <summary>What compressed data stores in place of the table.</summary>
    public string Id => CodeTable.ShowId(Table.Id);

    /// <summary>The method that it is for.</summary>
    public string Method => Table.Method.Name;

    /// <summary>The length of its file.</summary>
    public long TableBytes => Table.File.Length;

    /// <summary>How many bytes it was trained on.</summary>
    public long SampleBytes { get; internal init; }

    /// <summary>Whether that was a share of the input.</summary>
    public bool Sampled { get; internal init; }

    /// <summary>Its file, if one was written.</summary>
    public string? Path { get; internal init; }

    /// <summary>A copy of its file's bytes, which is what travels through remoting.</summary>
    public byte[] Bytes => [.. Table.File];

    internal CodeTable Table { get; }

    /// <summary>The method and the id.</summary>
    public override string ToString() => $"{Method} {Id}";
}
