namespace TextCompression.Codecs.Methods;

/// <summary>
/// Holds the decoding of one item to the user's -MaxBytes. A stage is decoded before any checksum can show that its length was
/// a lie, so each length is counted first. Any thread may count.
/// </summary>
internal sealed class WorkLimit(long maxBytes)
{
    /// <summary>Leaves room for a full chain whose stages do not shrink, or a shorter one whose stages grow.</summary>
    private const int WorkPerByte = Limits.ChainLength;

    /// <summary>For the tables that stages carry, which do not shrink with the text.</summary>
    private const int SpareBytes = 1 << 20;

    private long _work;

    /// <summary>Throws unless an item may have this many original bytes.</summary>
    public void Allow(long originalBytes)
    {
        if (originalBytes > maxBytes)
        {
            throw Failure.ExpandsPast(maxBytes);
        }
    }

    /// <summary>Throws unless the item can afford these stages too.</summary>
    public void Spend(ReadOnlySpan<Stage> stages)
    {
        foreach (Stage stage in stages)
        {
            if ((Interlocked.Add(ref _work, stage.InputLength) - SpareBytes) / WorkPerByte > maxBytes)
            {
                throw Failure.Limit(
                    $"Its chain of methods declares far more bytes on the way than the {maxBytes:N0} that it may expand to. "
                    + "Raise -MaxBytes to allow more.");
            }
        }
    }
}
