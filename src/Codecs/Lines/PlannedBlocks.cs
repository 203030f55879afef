using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>The plans for the blocks of one file, by where they are stored.</summary>
internal sealed class PlannedBlocks
{
    private readonly Dictionary<long, (IndexedBlock Block, BlockPlan Plan)> _byPosition = [];
    private readonly BlockPlan _otherwise;

    /// <summary>Leaves every block to the sieve.</summary>
    public PlannedBlocks()
    {
    }

    public PlannedBlocks(IReadOnlyList<IndexedBlock> blocks, BlockPlan[] plans)
    {
        for (int index = 0; index < plans.Length; index++)
        {
            _byPosition[blocks[index].Position] = (blocks[index], plans[index]);
            WidestMargin = WidestMargin.Cover(plans[index].Margin);
        }

        // What has been appended since the index was read may go on with the record before it.
        WidestMargin = WidestMargin.Cover(new(Before: 1, After: 0));
        _otherwise = new(BlockNeed.Read, WidestMargin);
    }

    public Margin WidestMargin { get; }

    public BlockPlan At(long position) => _byPosition.TryGetValue(position, out var found) ? found.Plan : _otherwise;

    public bool ContinuesRunAt(long position) => _byPosition.TryGetValue(position, out var found) && found.Block.NumberInPart > 0;

    /// <summary>The block here, if it need not be read. A sole one must be, since no end mark vouches for its notes.</summary>
    public IndexedBlock? UnneededAt(long position) =>
        _byPosition.TryGetValue(position, out var found)
        && found is { Plan.Need: BlockNeed.None, Block.PartHeader.Offset: not null }
            ? found.Block
            : null;
}
