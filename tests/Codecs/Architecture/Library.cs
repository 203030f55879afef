using System.Text.RegularExpressions;
using Mono.Cecil;

namespace TextCompression.Tests.Architecture;

/// <summary>A top-level type of the library, and its folder within src/Codecs.</summary>
internal sealed record Part(string Folder, string Name)
{
    public override string ToString() => $"{Folder}/{Name}";
}

/// <summary>What uses what in the library, read from its compiled code, lambdas and iterators included.</summary>
internal static partial class Library
{
    private const string RootNamespace = "TextCompression.Codecs";

    private static readonly TypeDefinition[] Types =
        [.. ModuleDefinition.ReadModule(typeof(TextCompressor).Assembly.Location).Types.Where(IsOurs)];

    public static IEnumerable<Part> Parts => Types.Select(PartOf);

    public static IReadOnlyList<(Part User, Part Used)> Uses { get; } = [.. CompiledUses().Concat(Imports()).Distinct()];

    private static bool IsOurs(TypeReference type) => type.Namespace.StartsWith(RootNamespace, StringComparison.Ordinal);

    private static Part PartOf(TypeReference type) => type.Name switch
    {
        // These are public, and keep the namespace that they were released in.
        nameof(CompressionException) or nameof(CompressionError) => new("Primitives", type.Name),
        nameof(CompressionLevel) => new("Methods", type.Name),
        _ => new(FolderOf(type.Namespace), type.Name.Split('`')[0]),
    };

    private static string FolderOf(string space) => space[RootNamespace.Length..].TrimStart('.').Replace('.', '/');

    private static IEnumerable<(Part, Part)> CompiledUses() =>
        from type in Types
        from used in Mentions(type).SelectMany(TopLevelTypesIn)
        where IsOurs(used)
        select (PartOf(type), PartOf(used));

    // A constant leaves no trace in the code that it is compiled into, but its namespace has to be imported.
    private static IEnumerable<(Part, Part)> Imports()
    {
        string root = Path.Combine(Repository.Root, "src", "Codecs");
        return
            from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetDirectoryName(Path.GetRelativePath(root, path)).Replace('\\', '/')
            from import in Import().Matches(File.ReadAllText(path))
            select (new Part(folder, Path.GetFileNameWithoutExtension(path)), new Part(FolderOf(import.Groups[1].Value), "*"));
    }

    private static IEnumerable<object> Mentions(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields,
        .. type.Methods,
        .. type.Methods.SelectMany(method => method.Body?.Variables ?? []).Select(variable => variable.VariableType),
        .. type.Methods.SelectMany(method => method.Body?.Instructions ?? []).Select(instruction => instruction.Operand),
        .. type.NestedTypes.SelectMany(Mentions),
    ];

    private static IEnumerable<TypeReference> TopLevelTypesIn(object mention) => mention switch
    {
        GenericParameter => [],
        GenericInstanceType type => TopLevelTypesIn([type.ElementType, .. type.GenericArguments]),
        TypeSpecification type => TopLevelTypesIn(type.ElementType),
        TypeReference type => type.IsNested ? TopLevelTypesIn(type.DeclaringType) : [type],
        FieldReference field => TopLevelTypesIn([field.DeclaringType, field.FieldType]),
        GenericInstanceMethod method => TopLevelTypesIn([method.ElementMethod, .. method.GenericArguments]),
        MethodReference method =>
            TopLevelTypesIn([method.DeclaringType, method.ReturnType, .. method.Parameters.Select(each => each.ParameterType)]),
        _ => [],
    };

    private static IEnumerable<TypeReference> TopLevelTypesIn(object[] mentions) => mentions.SelectMany(TopLevelTypesIn);

    [GeneratedRegex(@"^using (TextCompression\.Codecs[\w.]*);", RegexOptions.Multiline)]
    private static partial Regex Import();
}
