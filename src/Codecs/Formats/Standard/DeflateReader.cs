using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads raw deflate, and is the base of the readers of its envelopes.</summary>
internal class DeflateReader(string formatName, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(formatName, source, settings)
{
    private Inflater? _inflater;

    public override void Dispose()
    {
        _inflater?.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        _inflater ??= new(Source, ReadHeader(), Settings.Cancellation);
        int count = _inflater.Read(room);
        if (count == 0)
        {
            _inflater.Dispose();
            _inflater = null;
            HasEnded = Source.AtEnd || !FindNextMember();
        }

        return count;
    }

    protected virtual DeflateEnvelope ReadHeader() => new();

    /// <summary>Deals with bytes that follow a whole stream, and says whether another stream is among them.</summary>
    protected virtual bool FindNextMember()
    {
        WarnOfJunk();
        return false;
    }
}
