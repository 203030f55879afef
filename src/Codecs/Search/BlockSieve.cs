using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Tells from a stored block whether it may hold a match. It may keep a block that does not, and never drops one that does.
/// </summary>
internal sealed class BlockSieve
{
    private readonly int _shortestLiteral;

    private BlockSieve(List<string> literals) => _shortestLiteral = literals.Min(literal => literal.Length);

    /// <summary>Null where any block may hold a selected line.</summary>
    public static BlockSieve? For(SearchQuery query)
    {
        List<string>?[] required = [.. query.Patterns.Select(pattern => query.SimpleMatch ? null : RequiredLiterals.Of(pattern))];
        return query.NotMatch || required.Contains(null) ? null : new([.. required.SelectMany(literals => literals!)]);
    }

    /// <inheritdoc cref="BlockTest"/>
    public bool MayMatch(TczBlock block, int codePage, CancellationToken cancellation) =>
        block.Header.OriginalLength >= _shortestLiteral * CodeUnits.OfCodePage(codePage).Width();
}
