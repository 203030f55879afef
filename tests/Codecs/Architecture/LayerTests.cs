namespace TextCompression.Tests.Architecture;

/// <summary>Holds src/Codecs to the order of its folders.</summary>
public class LayerTests
{
    private const string Retired = "Methods/Retired";

    /// <summary>A folder uses only those above it. A row that ends in /* takes the folder and all within it as one.</summary>
    private static readonly string[] Layers =
    [
        "Primitives",
        "Times",
        "Methods",
        "Methods/Standard",
        "Methods/Transforms",
        "Methods/Columns/Values",
        "Methods/Columns/Entropy",
        "Methods/Columns/Parsing",
        "Methods/Columns/Planning",
        "Methods/Columns/Literals",
        "Methods/Columns/Coding",
        "Methods/Columns",
        "Methods/BlockSort",
        "Methods/ContextMixing",
        "Methods/ContextModel",
        "Methods/Classic/Statistical/*",
        "Methods/Classic/Packing",
        "Methods/Classic/Runs",
        "Methods/Classic/Dictionary/*",
        "Methods/Classic/LempelZiv/*",
        $"{Retired}/*",
        "Grams",
        "Formats/*",
        "Archives/*",
        "Lines/*",
        "Search/*",
        "Records/*",
        "Analysis",
        "Analysis/Messages",
        "",
    ];

    private static readonly Part Catalog = new("Methods", nameof(MethodCatalog));

    /// <summary>These stand with the contract, and alone there may use the methods below it.</summary>
    private static readonly Part[] Choosers = [Catalog, new("Methods", nameof(MethodChain)), new("Methods", nameof(Auto))];

    [Fact]
    public void Every_folder_has_a_layer_and_every_layer_a_folder()
    {
        Assert.Empty(Library.Parts.Where(part => LayerOf(part) < 0).Select(part => part.Folder).Distinct());
        Assert.Empty(Layers.Except(Library.Parts.Select(part => Layers[LayerOf(part)])));
    }

    [Fact]
    public void A_folder_uses_none_below_it() =>
        AssertNoUse((user, used) => LayerOf(used) > LayerOf(user) && !(Choosers.Contains(user) && IsOfAMethod(used)));

    [Fact]
    public void No_method_knows_the_others_through_the_catalog_chains_or_Auto() =>
        AssertNoUse((user, used) => IsOfAMethod(user) && Choosers.Contains(used));

    [Fact]
    public void Only_the_catalog_uses_a_retired_model() =>
        AssertNoUse((user, used) => IsIn(Retired, used) && !IsIn(Retired, user) && user != Catalog);

    [Fact]
    public void A_retired_model_uses_no_living_one() =>
        AssertNoUse((user, used) => IsIn(Retired, user) && IsOfAMethod(used) && !IsIn(Retired, used)
            && !IsIn("Methods/Standard", used));

    [Fact]
    public void No_two_living_types_share_a_name() => Assert.Empty(Library.Parts
        .Where(part => !IsIn(Retired, part))
        .Distinct()
        .GroupBy(part => part.Name)
        .Where(namesakes => namesakes.Count() > 1)
        .Select(namesakes => string.Join(" and ", namesakes)));

    private static void AssertNoUse(Func<Part, Part, bool> isForbidden)
    {
        string[] faults =
            [.. Library.Uses.Where(use => isForbidden(use.User, use.Used)).Select(use => $"{use.User} uses {use.Used}")];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private static int LayerOf(Part part) =>
        Array.FindIndex(Layers, layer => layer is [.., '*'] ? IsIn(layer[..^2], part) : layer == part.Folder);

    private static bool IsIn(string folder, Part part) => $"{part.Folder}/".StartsWith($"{folder}/", StringComparison.Ordinal);

    private static bool IsOfAMethod(Part part) => IsIn("Methods", part) && part.Folder != "Methods";
}
