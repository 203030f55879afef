using TextCompression.Codecs.Search;

namespace TextCompression;

/// <summary>The lines around a match.</summary>
public sealed class CompressedMatchContext
{
    private readonly LineContext _context;

    internal CompressedMatchContext(LineContext context) => _context = context;

    /// <summary>The lines before it.</summary>
    public string[] PreContext => _context.Before;

    /// <summary>The lines after it.</summary>
    public string[] PostContext => _context.After;

    /// <summary>The lines before it that no earlier match shows.</summary>
    public string[] DisplayPreContext => _context.Before.AsSpan()[^_context.ShownBefore..].ToArray();

    /// <summary>The lines after it, up to the next match.</summary>
    public string[] DisplayPostContext => _context.After.AsSpan(0, _context.ShownAfter).ToArray();
}
