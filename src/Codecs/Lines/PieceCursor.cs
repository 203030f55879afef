using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// Takes a reader's bytes in portions of any size, one stretch at a time. A stretch is as much as records one encoding.
/// A failure ends the stretch and is thrown in place of the next, so all that came before it gets used.
/// </summary>
internal sealed class PieceCursor(FormatReader reader, long maxBytes) : IDisposable
{
    private readonly IEnumerator<ArraySegment<byte>> _pieces = reader.Pieces(maxBytes).GetEnumerator();
    private ArraySegment<byte> _rest = new([]);
    private ExceptionDispatchInfo? _failure;

    /// <summary>What the stretch records.</summary>
    public RecordedEncoding? Encoding { get; private set; }

    public bool HasFailed => _failure is not null;

    public bool NextStretch()
    {
        if (!Fill())
        {
            _failure?.Throw();
            return false;
        }

        Encoding = reader.Encoding;
        return true;
    }

    /// <summary>Up to <paramref name="count"/> bytes, valid until the next call; none at the end of the stretch.</summary>
    public ArraySegment<byte> Take(int count)
    {
        if (!Fill() || reader.Encoding != Encoding)
        {
            return new([]);
        }

        ArraySegment<byte> portion = new(_rest.Array!, _rest.Offset, Math.Min(count, _rest.Count));
        _rest = _rest.After(portion.Count);
        return portion;
    }

    /// <summary>Exactly <paramref name="count"/> bytes, unless the stretch ends first.</summary>
    public byte[] Gather(int count)
    {
        using ByteBuffer gathered = new();
        while (gathered.Length < count && Take(count - gathered.Length) is { Count: > 0 } portion)
        {
            gathered.Write(portion);
        }

        return gathered.ToArray();
    }

    public void Dispose() => _pieces.Dispose();

    private bool Fill()
    {
        try
        {
            _rest = _rest.Count == 0 && _pieces.MoveNext() ? _pieces.Current : _rest;
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        return _rest.Count > 0;
    }
}
