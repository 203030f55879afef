using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// Returns every block of a damaged .tcz whose original bytes pass their checksum, and warns of each loss. The source must seek.
/// </summary>
internal sealed class TczSalvager(SourceBuffer source, ReaderSettings settings) : FormatReader
{
    private readonly WorkLimit _limit = new(settings.MaxBytes);
    private ByteBuffer? _current;
    private BlockHeader? _header;

    /// <summary>Where the open run has got to; null between parts.</summary>
    private long? _runOffset;

    /// <summary>How many bytes have been returned.</summary>
    private long _returned;

    /// <summary>The stretch that has been passed over since the last sound block or end mark.</summary>
    private Damage? _damage;

    public override string FormatName => TczFormat.FormatName;

    public override RecordedEncoding? Encoding => _header?.Encoding;

    /// <summary>Whether anything in the source looks like a block. Leaves it at its start.</summary>
    public static bool FindsSignature(SourceBuffer source)
    {
        TczFormat.SkipToSignature(source);
        bool found = !source.AtEnd;
        source.Seek(0);
        return found;
    }

    public override ArraySegment<byte> Read()
    {
        _current?.Dispose();
        while (!source.AtEnd)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            long position = source.Position;
            try
            {
                if (EndMark.IsNext(source))
                {
                    PassEndMark(position);
                }
                else if (ReadBlock(position) is { Count: > 0 } piece)
                {
                    return piece;
                }
            }
            catch (CompressionException failure) when (IsDamage(failure))
            {
                _damage ??= new(position, failure.Message);
                source.Seek(position);
                SkipDamage();
            }
        }

        ReportLoss(source.Position, resumesAt: null);
        return new([]);
    }

    public override void Dispose() => _current?.Dispose();

    // A missing table is the user's to supply, unless the blocks so far needed none, which points to a damaged flag.
    private bool IsDamage(CompressionException failure) => failure.Error switch
    {
        CompressionError.CodeTableRequired or CompressionError.CodeTableMismatch => _header is { TableId: null },
        _ => failure.Error != CompressionError.LimitExceeded,
    };

    private ArraySegment<byte> ReadBlock(long position)
    {
        using TczBlock block = TczBlock.Read(source);
        _limit.Allow(_returned + block.Header.OriginalLength);
        bool isDamaged = block.FailsStoredChecksum;
        if (!isDamaged)
        {
            block.Notes.RefuseEntries();
        }

        _current = isDamaged
            ? block.ExpandIgnoringNotes(settings.Table, _limit, settings.Cancellation)
            : block.Expand(settings.Table, _limit, settings.Cancellation);
        _header = block.Header;
        ReportLoss(position, _header.Offset > 0 ? _header.Offset : null);
        if (isDamaged)
        {
            settings.Warn?.Invoke(
                $"Nothing is missing at byte {_returned:N0} of the output, but the notes or the checksum of the block at byte "
                + $"{position:N0} of the compressed data are damaged.");
        }

        _runOffset = _header.Offset + _header.OriginalLength;
        _returned += _current.Length;
        return _current.Segment;
    }

    private void PassEndMark(long position)
    {
        ReportLoss(position, EndMark.Read(source).Sum(entry => (long)entry.OriginalLength));
        _runOffset = null;
    }

    /// <summary>Warns of whatever lies between the last sound block and this position.</summary>
    /// <param name="position">Where sound data starts again, or the end of the file.</param>
    /// <param name="resumesAt">The offset that the run has reached there, where a block or an index tells it.</param>
    private void ReportLoss(long position, long? resumesAt)
    {
        long from = resumesAt < _runOffset ? 0 : _runOffset ?? 0;
        string? loss =
            resumesAt > from && !(resumesAt < _runOffset)
            ? $"{resumesAt - from:N0} bytes are missing: bytes {from:N0} to {resumesAt - 1:N0} of the original"
            : resumesAt is null && _runOffset is not null
                ? $"Whatever followed byte {_runOffset - 1:N0} of the original is missing"
            : resumesAt < _runOffset ? "Blocks are missing or out of order"
            : _damage is { DeclaredBytes: > 0 and long bytes }
                ? $"{bytes:N0} bytes are missing, as far as the damaged headers tell"
            : _damage is not null && resumesAt is null ? "An unknown number of bytes is missing"
            : _damage is not null ? "Nothing is missing, but other bytes were passed over"
            : null;
        if (loss is not null)
        {
            string cause = _damage is null
                ? ""
                : $" Bytes {_damage.Start:N0} to {position - 1:N0} of the compressed data could not be read. {_damage.Cause}";
            settings.Warn?.Invoke($"{loss}, at byte {_returned:N0} of the output.{cause}");
        }

        (_damage, _runOffset) = (null, null);
    }

    /// <summary>Moves to the next signature.</summary>
    private void SkipDamage()
    {
        long position = source.Position;
        if (!TrySkipWholeBlock())
        {
            _damage!.DeclaredBytes = null;
            source.Seek(position + 1);
            TczFormat.SkipToSignature(source);
        }
    }

    // A stored block may hold another .tcz, whose blocks are not ours. So a header is trusted where its length leads to a
    // signature.
    private bool TrySkipWholeBlock()
    {
        try
        {
            BlockHeader header = BlockHeader.Peek(source, out int headerLength);
            long end = source.Position + headerLength + header.BodyLength;
            source.Seek(Math.Min(end, source.Length));
            _damage!.DeclaredBytes += header.OriginalLength;
            return source.AtEnd
                ? end == source.Length
                    || (header.Stages[0].Method is Methods.Standard.Stored && header.PackedLength == header.OriginalLength)
                : source.Peek(TczFormat.Signature.Length).AsSpan().StartsWith(TczFormat.Signature);
        }
        catch (CompressionException)
        {
            return false;
        }
    }

    private sealed record Damage(long Start, string Cause)
    {
        /// <summary>The sum of the lengths that the damaged blocks declare; null once one cannot be read.</summary>
        public long? DeclaredBytes { get; set; } = 0;
    }
}
