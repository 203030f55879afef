using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads raw deflate, and is the base of the readers of its envelopes.</summary>
internal class DeflateReader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private Inflater? _inflater = new();

    /// <summary>That of the stream being read; null between streams.</summary>
    private DeflateEnvelope? _envelope;

    /// <summary>Whether the latest stream has given any bytes.</summary>
    protected bool MemberHasContent { get; private set; }

    public override void Dispose()
    {
        _inflater?.Dispose();
        _inflater = null;
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        _envelope ??= ReadHeader();
        if (!_inflater!.HasEnded)
        {
            int count = Inflate(_inflater, room);
            _envelope.Add(room.AsSpan(0, count));
            MemberHasContent |= count > 0;
            return count;
        }

        SkipTrailer(_envelope.Trailer());
        _inflater.Reset();
        HasEnded = !FindNextMember();
        EndPart();
        (_envelope, MemberHasContent) = (null, false);
        return 0;
    }

    protected virtual DeflateEnvelope ReadHeader() => new();

    /// <summary>Deals with whatever follows a whole stream, and says whether another stream is among it.</summary>
    protected virtual bool FindNextMember()
    {
        if (!Source.AtEnd)
        {
            WarnOfJunk();
        }

        return false;
    }

    private void SkipTrailer(byte[] expected)
    {
        ReadOnlySpan<byte> found = Source.Peek(expected.Length);
        if (!found.StartsWith(expected))
        {
            throw found.Length < expected.Length
                ? Failure.Truncated("it ends inside its checksum")
                : Failure.Corrupt("it fails its checksum");
        }

        Source.Skip(expected.Length);
    }
}
