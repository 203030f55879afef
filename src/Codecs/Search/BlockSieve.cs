using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Grams;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Tells from a stored block whether it may hold a match. It may keep a block that does not, and never drops one that does.
/// </summary>
/// <param name="literals">The grams of strings of which every match holds one.</param>
/// <param name="isLinguistic">Whether they are compared by a culture's rules.</param>
internal sealed class BlockSieve(List<int>[][] literals, bool isLinguistic)
{
    /// <summary>Null where any block may hold a selected line.</summary>
    public static BlockSieve? For(SearchQuery query)
    {
        List<int>[][]? literals = LineFilter.LiteralsOf(query)?.Select(GramIndex.GramsOf).ToArray();
        return literals?.All(kinds => kinds.Any(grams => grams.Count > 0)) == true ? new(literals, query.SimpleMatch) : null;
    }

    /// <inheritdoc cref="BlockTest"/>
    public bool MayMatch(TczBlock block, int codePage)
    {
        // The index knows the twins only as Unicode writes them.
        Oddity harmless = isLinguistic || !TextEncodings.IsUnicode(codePage) ? Oddity.None : Oddity.OtherBytes;
        return block.Notes.Grams() is not { } index || index.Oddity > harmless || Array.Exists(literals, index.MayHold);
    }
}
