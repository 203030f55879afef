namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Gives the original bytes of one xz block: its LZMA2 data, with each filter undone.</summary>
internal sealed class XzBlockReader(XzBlockHeader header, Lzma2Reader data) : IDisposable
{
    /// <summary>
    /// How many bytes each filter has not finished with, since they may be the start of an instruction. They wait in
    /// <see cref="_waiting"/>, those of the last filter first.
    /// </summary>
    private readonly int[] _held = new int[header.Filters.Length];

    private byte[] _waiting = [];

    public XzBlockHeader Header => header;

    /// <summary>How many original bytes have been given.</summary>
    public long Length { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Makes some progress, and returns how many original bytes that gave, which may be none.</summary>
    public int Read(ArraySegment<byte> room)
    {
        _waiting.CopyTo(room.AsSpan());
        int count = data.Read(new(room.Array!, room.Offset + _waiting.Length, room.Count - _waiting.Length));
        int start = _waiting.Length, end = start + count, ready = end;
        HasEnded = count == 0;
        for (int index = 0; index < _held.Length; index++)
        {
            // What is too short for an instruction at the very end stays as it is.
            start -= _held[index];
            int done = start + header.Filters[index].Undo(room.AsSpan(start, ready - start));
            (_held[index], ready) = HasEnded ? (0, ready) : (ready - done, done);
        }

        _waiting = room.AsSpan(ready, end - ready).ToArray();
        Length += ready;
        return ready;
    }

    public void Dispose() => data.Dispose();
}
