using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>Whether a block's own bytes could hold a line that is wanted. It must be quick, and safe on any thread.</summary>
/// <param name="block">A block of version 2 whose stored checksum is sound.</param>
/// <param name="codePage">The encoding in which it would be read: Unicode in the block's unit, or one byte a character.</param>
internal delegate bool BlockTest(TczBlock block, int codePage);

/// <summary>How many lines a reader needs on each side of one that it wants.</summary>
internal readonly record struct Margin(long Before, long After)
{
    public Margin Cover(Margin other) => new(Math.Max(Before, other.Before), Math.Max(After, other.After));
}

internal enum BlockNeed
{
    /// <summary>It is wanted if it passes the sieve.</summary>
    Sift,

    /// <summary>It must be decoded.</summary>
    Read,

    /// <summary>It holds no wanted line.</summary>
    None,
}

/// <summary>What the index shows of one block: whether it is wanted, and if so, what else it takes to understand it.</summary>
internal readonly record struct BlockPlan(BlockNeed Need, Margin Margin = default);

/// <summary>Which blocks of a .tcz a reader of lines can do without. It may be given them all the same.</summary>
internal sealed record BlockChoice
{
    public static BlockChoice All { get; } = new();

    public BlockTest? Sieve { get; init; }

    public Margin Margin { get; init; }

    /// <summary>Makes a plan for each block. Where one is asked for and cannot be had, every block is read.</summary>
    public Func<IReadOnlyList<IndexedBlock>, BlockPlan[]>? Planner { get; init; }
}
