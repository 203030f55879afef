using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Methods;

/// <summary>The one list of methods. Completion, comparisons, the container and the property tests all read it.</summary>
internal static class MethodCatalog
{
    public static IReadOnlyList<Method> All { get; } =
    [
        new Stored(),
    ];
}
