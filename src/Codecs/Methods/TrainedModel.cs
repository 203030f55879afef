namespace TextCompression.Codecs.Methods;

/// <summary>A method that can learn its table once and keep it outside the data.</summary>
internal interface ITrainable
{
    /// <summary>
    /// Learns from records, of which at least one is not empty. The same sample gives the same bytes everywhere.
    /// </summary>
    byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings);

    /// <summary>Makes ready what <see cref="Train"/> wrote. The bytes are untrusted.</summary>
    TrainedModel Load(ReadOnlySpan<byte> model);
}

/// <summary>
/// A method with its table fixed, which codes any bytes in one pass, also those that its sample never held.
/// An instance serves many threads at once.
/// </summary>
internal abstract class TrainedModel
{
    /// <summary>The table, with the counts of the sample.</summary>
    public abstract IEnumerable<CodeEntry> Entries { get; }

    /// <inheritdoc cref="Method.Compress"/>
    public abstract void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings);

    /// <inheritdoc cref="Method.Expand"/>
    public abstract void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings);

    /// <summary>
    /// Appends a record that is not empty in a form from which its length follows. The caller stores the record as it is,
    /// behind 0xFF, when this form is longer or starts with 0xFF, so a model does well to avoid that start.
    /// </summary>
    public abstract void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination);

    /// <summary>Appends the record. Any bytes decode or fail in time bounded by their length and the buffer's limit.</summary>
    public abstract void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination);
}
