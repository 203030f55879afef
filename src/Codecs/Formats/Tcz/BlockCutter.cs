using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// Divides input into blocks that end with a line. The cuts depend on the bytes and the expected length alone,
/// never on the thread count or on how the input arrives.
/// </summary>
internal sealed class BlockCutter(WriterSettings settings) : IDisposable
{
    /// <summary>Up to here a second block would cost more in size than its core saves in time.</summary>
    private const int SoleBlockBytes = 4 << 20;

    /// <summary>
    /// Logs are searched, which takes as long as decoding a block. Half the length makes a long log up to a seventh larger and a
    /// search a third quicker. Prose keeps the whole length, on which block sorting depends.
    /// </summary>
    private const int LogBlockBytes = 4 << 20;

    /// <summary>Most logs and tables have a digit in every two to eight characters, and prose one in forty or fewer.</summary>
    private const int MostCharactersPerDigit = 16;

    private ByteBuffer _pending = new();
    private CodeUnit? _unit;
    private int? _blockSize;

    public CodeUnit Unit =>
        _unit ??= settings.Encoding is { } text ? CodeUnits.OfCodePage(text.CodePage) : TextShape.UnitOf(_pending.Span);

    /// <param name="settings">How to write.</param>
    /// <param name="unit">The input's unit.</param>
    /// <param name="start">Its first bytes, where they tell what the rest is like.</param>
    public static int PlanBlockSize(WriterSettings settings, CodeUnit unit, ReadOnlySpan<byte> start = default)
    {
        // Auto halves UTF-16 before it models it, so twice the bytes make the same block.
        int scale = settings.Chain.Single is Auto && unit.Width() == 2 ? 2 : 1;
        int largest = settings.Chain.Methods[0].BlockSizeAt(settings.Method.Level);
        long length = (settings.ExpectedLength ?? 0) / scale;
        if (largest <= SoleBlockBytes || length <= SoleBlockBytes)
        {
            return scale * Math.Min(largest, SoleBlockBytes);
        }

        if (settings.Chain.Single is Auto && settings.Method.Level == CompressionLevel.Optimal && IsLikeLog(start, unit))
        {
            largest = LogBlockBytes;
        }

        // An even number of equal blocks leaves no core idle at the end. The spare room is for what each cut gives back.
        long count = 2 * (((length - 1) / (2L * largest)) + 1);
        long share = length / count;
        return scale * (int)Math.Min(largest, share + (share / 128));
    }

    /// <summary>
    /// Takes bytes from <paramref name="data"/> until it is used up, or until they complete a block that more follows.
    /// </summary>
    public ByteBuffer? Add(ref ReadOnlySpan<byte> data)
    {
        if (_blockSize is null && Fill(ref data, TextShape.SampleBytes))
        {
            _blockSize = PlanBlockSize(settings, Unit, _pending.Span);
            _pending.Reserve(Math.Max(0, Math.Min(_blockSize.Value, settings.ExpectedLength ?? 0) - _pending.Length));
        }

        if (_blockSize is not int size || !Fill(ref data, size))
        {
            return null;
        }

        ByteBuffer block = _pending;
        int cut = LineBreaks.FindCut(block.Span, Unit);
        _pending = new();
        _pending.Reserve(size);
        _pending.Write(block.Span[cut..]);
        block.Truncate(cut);
        return block;
    }

    public ByteBuffer TakeLast()
    {
        _unit = Unit;
        (ByteBuffer last, _pending) = (_pending, new());
        return last;
    }

    public void Dispose() => _pending.Dispose();

    private static bool IsLikeLog(ReadOnlySpan<byte> start, CodeUnit unit)
    {
        int digits = 0;
        foreach (byte value in start)
        {
            digits += value is >= (byte)'0' and <= (byte)'9' ? 1 : 0;
        }

        return digits * MostCharactersPerDigit > start.Length / unit.Width();
    }

    /// <summary>Fills the pending block up to a length, and says whether data is left over.</summary>
    private bool Fill(ref ReadOnlySpan<byte> data, int length)
    {
        int count = Math.Min(data.Length, length - _pending.Length);
        _pending.Write(data[..count]);
        data = data[count..];
        return !data.IsEmpty;
    }
}
