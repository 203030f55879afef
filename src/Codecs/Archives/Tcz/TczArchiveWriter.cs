using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// Writes entries as one run of blocks. Those that fit a block share it and never cross its end, and a longer one has its blocks
/// to itself. Where an entry's content throws, the archive is left as it was before, for which the destination must seek.
/// </summary>
internal sealed class TczArchiveWriter(Stream destination, WriterSettings settings) : ArchiveWriter
{
    /// <summary>Bounds what one of many tiny entries costs to read, and how many of them damage can take.</summary>
    private const int BlockEntries = 4096;

    private readonly int _blockSize = BlockCutter.PlanBlockSize(
        settings with { ExpectedLength = settings.ExpectedLength ?? int.MaxValue }, CodeUnit.Byte);
    private readonly OrderedPipeline<TczBlock> _pipeline = new(settings.Threads, settings.Method.Cancellation);
    private readonly List<IndexEntry> _index = [];
    private readonly List<string> _methodNames = [];

    /// <summary>The entry in hand, until it is known to be whole or long.</summary>
    private readonly ByteBuffer _entry = new();
    private ByteBuffer _shared = new();
    private List<Piece> _pieces = [];
    private CodeUnit _unit;
    private int _nameBytes;
    private int _entries;
    private int _blocks;
    private long _offset;

    public override string MethodName => string.Join(", ", _methodNames);

    public override void Add(EntryInfo info, FormatReader? content)
    {
        Admit(info, _entries);
        _entry.Clear();
        ArraySegment<byte> piece = new([]);
        while (info.Kind == EntryKind.File && content is not null && (piece = content.Read()).Count > 0
            && piece.Count <= _blockSize - _entry.Length)
        {
            _entry.Write(piece);
        }

        if (piece.Count == 0)
        {
            AddWhole(info, _entry.Span);
        }
        else
        {
            AddLong(info, piece, content!);
        }

        _entries++;
    }

    public override void Finish()
    {
        if (_pieces.Count > 0 || _blocks == 0)
        {
            SubmitShared(isLast: true);
        }

        Drain();
        using ByteBuffer mark = EndMark.Create(_index);
        mark.WriteTo(destination);
    }

    public override void Dispose()
    {
        _pipeline.Dispose();
        _entry.Dispose();
        _shared.Dispose();
    }

    private void AddWhole(EntryInfo info, ReadOnlySpan<byte> content)
    {
        int nameBytes = Encoding.UTF8.GetByteCount(info.Name) + "/\n".Length;
        CodeUnit unit = content.IsEmpty ? _unit : TextShape.UnitOf(content);
        bool fitsBytes = content.IsEmpty || _shared.Length == 0
            || (unit == _unit && _shared.Length % unit.Width() == 0 && content.Length <= _blockSize - _shared.Length);
        if (!fitsBytes || _pieces.Count == BlockEntries || _nameBytes + nameBytes > NoteTable.MaxBytes)
        {
            SubmitShared();
        }

        _pieces.Add(new(info with { Length = content.Length }, _shared.Length));
        _shared.Write(content);
        (_unit, _nameBytes) = (unit, _nameBytes + nameBytes);
    }

    /// <param name="info">The entry, whose start has been gathered.</param>
    /// <param name="next">The piece that did not fit.</param>
    /// <param name="content">The rest.</param>
    private void AddLong(EntryInfo info, ArraySegment<byte> next, FormatReader content)
    {
        if (_pieces.Count > 0)
        {
            SubmitShared();
        }

        using BlockCutter cutter = new(settings with { ExpectedLength = info.Length ?? int.MaxValue });
        (int firstBlock, long firstOffset) = (_blocks, _offset);
        void SubmitPiece(ByteBuffer block, BlockRole role) =>
            Submit(block, cutter.Unit, role, [new(info with { Length = block.Length }, Start: 0)], isLast: false);
        void Cut(ReadOnlySpan<byte> data)
        {
            while (cutter.Add(ref data) is { } block)
            {
                SubmitPiece(block, _blocks == firstBlock ? BlockRole.Start : BlockRole.Middle);
            }
        }

        for (Cut(_entry.Span); next.Count > 0;)
        {
            Cut(next);
            try
            {
                next = content.Read();
            }
            catch (Exception failure) when (failure is not OperationCanceledException && destination.CanSeek)
            {
                TakeBack(firstBlock, firstOffset);
                throw;
            }
        }

        SubmitPiece(cutter.TakeLast(), _blocks == firstBlock ? BlockRole.WholeEntries : BlockRole.End);
    }

    private void TakeBack(int firstBlock, long firstOffset)
    {
        Drain();
        destination.Position -= _index.Skip(firstBlock).Sum(block => (long)block.StoredLength);
        destination.SetLength(destination.Position);
        _index.RemoveRange(firstBlock, _blocks - firstBlock);
        (_blocks, _offset) = (firstBlock, firstOffset);
    }

    private void SubmitShared(bool isLast = false)
    {
        (ByteBuffer original, List<Piece> pieces) = (_shared, _pieces);
        (_shared, _pieces, _nameBytes) = (new(), [], 0);
        _shared.Reserve(isLast ? 0 : original.Length);
        Submit(original, _unit, BlockRole.WholeEntries, pieces, isLast);
    }

    private void Submit(ByteBuffer original, CodeUnit unit, BlockRole role, List<Piece> pieces, bool isLast)
    {
        long offset = _offset;
        (_blocks, _offset) = (_blocks + 1, _offset + original.Length);
        _pipeline.Add(
            cancellation =>
            {
                using (original)
                {
                    WriterSettings stoppable = settings with { Method = settings.Method with { Cancellation = cancellation } };
                    return EntryBlocks.Create(original.Span, unit, offset, role, pieces, stoppable);
                }
            },
            isLast);
        while (_pipeline.IsFull || _pipeline.HasResult)
        {
            WriteOldest();
        }
    }

    private void Drain()
    {
        while (!_pipeline.IsEmpty)
        {
            WriteOldest();
        }
    }

    private void WriteOldest()
    {
        using TczBlock block = _pipeline.Take();
        block.Bytes.WriteTo(destination);
        _index.Add(block.Entry);
        if (!_methodNames.Contains(block.Header.MethodName))
        {
            _methodNames.Add(block.Header.MethodName);
        }
    }
}
