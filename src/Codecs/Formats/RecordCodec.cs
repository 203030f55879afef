using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats;

/// <summary>
/// Packs records one by one with no frame, checksum or table id. A record that would not shrink is stored behind 0xFF.
/// One instance serves one thread.
/// </summary>
internal sealed class RecordCodec(MethodChain chain, MethodSettings settings) : IDisposable
{
    public const byte StoredMark = 0xFF;

    /// <summary>
    /// Starts a record that needs version 2. A record of version 1 starts with its length, and that is never 0, since the empty
    /// record is stored.
    /// </summary>
    public const byte SecondVersionMark = 0;

    private readonly TrainedModel? _model = chain.Single == settings.Table?.Method ? settings.Table?.Model : null;
    private readonly ByteBuffer _buffer = new(Limits.StageBytes);

    public MethodChain Chain => chain;

    public CodeTable? Table => settings.Table;

    /// <summary>Nothing can be learnt from one short record, so with no table Auto means the built-in English model.</summary>
    public static RecordCodec For(MethodChain chain, MethodSettings settings)
    {
        BuiltInTable english = BuiltInTable.Default;
        return settings.Table is null && (chain.Single is Auto || chain.Name == english.MethodName)
            ? new(new(english.Table.Method), settings with { Table = english.Table })
            : new(chain, settings);
    }

    /// <summary>The packed record, valid until the next call.</summary>
    public ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> record)
    {
        if (record.Length > Limits.BlockBytes)
        {
            throw Failure.Limit($"A record holds at most {Limits.BlockBytes >> 20} MB. Compress it without -PerRecord.");
        }

        _buffer.Clear();
        if (record.IsEmpty || !TryPack(record) || _buffer.Length > record.Length || _buffer.Span is [] or [StoredMark, ..])
        {
            _buffer.Clear();
            _buffer.Write(StoredMark);
            _buffer.Write(record);
        }

        return _buffer.Span;
    }

    /// <summary>The record, valid until the next call. One that declares more than the limit is not decoded.</summary>
    public ReadOnlySpan<byte> Expand(ReadOnlySpan<byte> packed, long maxBytes = long.MaxValue)
    {
        _buffer.Clear();
        switch (packed)
        {
            case []:
                throw Failure.Truncated("the record is empty");
            case [StoredMark, ..]:
                return packed[1..];
            case [..] when _model is not null:
                _model.ExpandRecord(packed, _buffer);
                return _buffer.Span;
            case [SecondVersionMark, ..]:
                return ExpandStages(packed[1..], FormatVersions.Second, maxBytes);
            default:
                return ExpandStages(packed, FormatVersions.First, maxBytes);
        }
    }

    public void Dispose() => _buffer.Dispose();

    private ReadOnlySpan<byte> ExpandStages(ReadOnlySpan<byte> packed, int version, long maxBytes)
    {
        ByteReader reader = new(packed);
        Stage[] stages = new Stage[chain.Methods.Count];
        for (int index = 0; index < stages.Length; index++)
        {
            Method method = MethodCatalog.InVersion(version, chain.Methods[index]);
            stages[index] = new(method, reader.ReadCount(index == 0 ? Limits.BlockBytes : Limits.StageBytes));
        }

        WorkLimit limit = new(maxBytes);
        limit.Allow(stages[0].InputLength);
        Span<byte> record = _buffer.Append(stages[0].InputLength);
        Stage.ExpandAll(
            stages, reader.Rest, record, settings with { FormatVersion = version, Limit = limit, HasNoChecksum = true });
        return record;
    }

    private bool TryPack(ReadOnlySpan<byte> record)
    {
        try
        {
            if (_model is not null)
            {
                chain.Methods[0].KnownAnswer?.Require(chain.Methods[0]);
                _model.CompressRecord(record, _buffer);
                return true;
            }

            using PackedBlock block = chain.CompressAsNamed(record, settings);
            if (block.FormatVersion == FormatVersions.Second)
            {
                _buffer.Write(SecondVersionMark);
            }

            Array.ForEach(block.Stages, stage => _buffer.WriteVarint(stage.InputLength));
            _buffer.Write(block.Payload.Span);
            return true;
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.LimitExceeded)
        {
            return false;
        }
    }
}
