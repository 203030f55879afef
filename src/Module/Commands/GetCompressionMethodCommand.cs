using TextCompression.Binding;
using TextCompression.Codecs.Methods;

namespace TextCompression.Commands;

/// <summary>Lists the methods.</summary>
[Cmdlet(VerbsCommon.Get, "CompressionMethod")]
[OutputType(typeof(CompressionMethod))]
public sealed class GetCompressionMethodCommand : CompressionCmdlet
{
    /// <summary>Names, with wildcards.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [Alias("Method")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string[] Name { get; set; } = ["*"];

    /// <summary>Lists these families only.</summary>
    [Parameter]
    [ValidateSet("Standard", "Statistical", "Packing", "Runs", "Dictionary", "LempelZiv", "Modeling")]
    public string[]? Family { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (string name in Name)
        {
            Attempt(name, () => WriteObject(
                Matching(name)
                    .Select(method => new CompressionMethod(method))
                    .Where(method => Family?.Contains(method.Family, StringComparer.OrdinalIgnoreCase) ?? true),
                enumerateCollection: true));
        }
    }

    private static IEnumerable<Method> Matching(string name)
    {
        WildcardPattern pattern = new(name, WildcardOptions.IgnoreCase);
        return WildcardPattern.ContainsWildcardCharacters(name)
            ? MethodCatalog.All.Where(method => pattern.IsMatch(method.Name))
            : [MethodCatalog.Get(name)];
    }
}
