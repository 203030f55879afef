using TextCompression.Codecs.Methods.BlockSort;
using TextCompression.Codecs.Methods.Classic.Dictionary;
using TextCompression.Codecs.Methods.Classic.LempelZiv;
using TextCompression.Codecs.Methods.Classic.Packing;
using TextCompression.Codecs.Methods.Classic.Runs;
using TextCompression.Codecs.Methods.Classic.Statistical;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.ContextMixing;
using TextCompression.Codecs.Methods.ContextModel;
using TextCompression.Codecs.Methods.Retired.Columns1;
using TextCompression.Codecs.Methods.Standard;
using TextCompression.Codecs.Methods.Transforms;

namespace TextCompression.Codecs.Methods;

/// <summary>The one list of methods. Completion, comparisons, the container and the property tests all read it.</summary>
internal static class MethodCatalog
{
    private static readonly Method[] Methods =
    [
        new Auto(),
        new ColumnsMethod(),
        new BlockSortMethod(),
        new ContextMixingMethod(),
        new ContextModelMethod(() => BuiltInTable.Default.Table.Model),
        new Utf16(),
        new GZip(),
        new ZLib(),
        new Deflate(),
        new Brotli(),
        new Zstd(),
        new Stored(),
        new Huffman(),
        new ShannonFano(),
        new RepeatedHuffman(),
        new AdaptiveHuffman(),
        new Arithmetic(),
        new FixedLength(),
        new UniversalCode(),
        new ChansonPang(),
        new FiveBit(),
        new FixedPoint(),
        new CombiningCharacters(),
        new ModeShift(),
        new BlankSuppression(),
        new RunLength(),
        new ModifiedRunLength(),
        new PatternSubstitution(),
        new Wagner(),
        new WordCodes(),
        new Lz78(),
        new Lzw(),
        new Lzc(),
        new Lz77(),
        new Lzss(),
        new Lzh(),
    ];

    private static readonly Method[] RetiredMethods = [new Columns1Method()];

    public static IReadOnlyList<Method> All => Methods;

    /// <summary>Models that are only read. Each has left its name to a living method, so only stored data leads to one.</summary>
    public static IReadOnlyList<Method> Retired => RetiredMethods;

    public static Method Get(string name) =>
        Array.Find(Methods, method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new CompressionException(
            CompressionError.UnknownMethod,
            $"There is no method '{name}'. The methods are {NamesOf(_ => true)}.");

    public static Method Get<TMethod>()
        where TMethod : Method => Array.Find(Methods, method => method is TMethod)!;

    /// <summary>Some methods' names as a list for a message.</summary>
    public static string NamesOf(Func<Method, bool> isListed) =>
        string.Join(", ", Methods.Where(isListed).Select(method => method.Name));

    public static Method? FindById(int id) =>
        Array.Find(Methods, method => method.Id == id) ?? Array.Find(RetiredMethods, method => method.Id == id);

    /// <summary>The model that had a method's name in a version of the format; the method itself if no other did.</summary>
    public static Method InVersion(int version, Method method) => method.FormatVersion > version
        ? Array.FindLast(RetiredMethods, old => old.Name == method.Name && old.FormatVersion <= version) ?? method
        : method;
}
