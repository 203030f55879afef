using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>What one reader gives, as the source of another. After a failure every read fails alike.</summary>
internal sealed class ReaderStream(FormatReader reader) : ForwardStream
{
    private ArraySegment<byte> _rest = new([]);
    private ExceptionDispatchInfo? _failure;
    private bool _hasEnded;

    public override int Read(byte[] buffer, int offset, int count)
    {
        _failure?.Throw();
        if (_rest.Count == 0 && !_hasEnded)
        {
            try
            {
                _rest = reader.Read();
                _hasEnded = _rest.Count == 0;
            }
            catch (Exception failure) when (failure is CompressionException or IOException)
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
                throw;
            }
        }

        count = Math.Min(count, _rest.Count);
        _rest.AsSpan(0, count).CopyTo(buffer.AsSpan(offset));
        _rest = _rest.After(count);
        return count;
    }
}
