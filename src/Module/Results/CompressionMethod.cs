using TextCompression.Codecs.Analysis.Messages;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>A method that -Method accepts.</summary>
public sealed class CompressionMethod
{
    private readonly Method _method;

    internal CompressionMethod(Method method) => _method = method;

    /// <summary>Its name.</summary>
    public string Name => _method.Name;

    /// <summary>The kind of method that it is.</summary>
    public string Family => _method.Family.ToString();

    /// <summary>What it does.</summary>
    public string Description => _method.Description;

    /// <summary>What -Option may set.</summary>
    public CompressionOption[] Options => [.. _method.Options.Select(option => new CompressionOption(option))];

    /// <summary>The extension of the files that it writes when it is used alone.</summary>
    public string Extension => FormatCatalog.For(new(_method)).Extension;

    /// <summary>Whether Get-CodeTable has rows for it.</summary>
    public bool HasCodeTable => _method.HasCodeTable || MessageTable.IsTableOf(_method);

    /// <summary>Whether Trace-Compression can follow it.</summary>
    public bool HasTrace => _method.HasTrace;

    /// <summary>Whether New-CodeTable can train it.</summary>
    public bool IsTrainable => _method is ITrainable;

    /// <summary>The name, so that the object can stand for it.</summary>
    public override string ToString() => Name;
}
