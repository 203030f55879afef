using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>An option that a method declares.</summary>
public sealed class CompressionOption
{
    private readonly MethodOption _option;

    internal CompressionOption(MethodOption option) => _option = option;

    /// <summary>The key in -Option.</summary>
    public string Name => _option.Name;

    /// <summary>The values that it takes.</summary>
    public string Allowed => _option.Allowed;

    /// <summary>What it sets, and its default.</summary>
    public string Description => _option.Description;

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
