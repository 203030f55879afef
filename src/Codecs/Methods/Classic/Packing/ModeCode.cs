using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>
/// Four-bit codes whose meaning depends on the mode. The code 15 changes the mode, and twice in a row it announces a byte that
/// is in no mode.
/// </summary>
internal sealed class ModeCode(byte[] symbols) : RankedCode
{
    public const int MaxSymbols = ModeSize * ModeSize;

    private const int ModeSize = 15;
    private const int Shift = 15;
    private const int Escape = (Shift << 4) | Shift;

    // The tally holds each byte value's count, and from here on the shifts to each mode.
    private const int ShiftTallies = 256;

    private readonly int[] _ranks = Ranking.RanksOf(symbols);

    public override int MaxExpansion => 2;

    private bool NumbersModes => symbols.Length > 2 * ModeSize;

    public override void WriteTable(ByteBuffer destination) => Ranking.Write(symbols, destination);

    [MethodImpl(Hot.Loop)]
    public override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, Action<CodedToken>? trace)
    {
        BitWriter writer = new(destination);
        for (int position = 0, mode = 0; position < source.Length; position++)
        {
            byte value = source[position];
            int wanted = ModeOf(value, mode);
            if (wanted != mode)
            {
                (uint shift, int shiftBits) = ShiftTo(mode = wanted);
                writer.Write(shift, shiftBits);
                trace?.Invoke(new(position, 0, ShiftName(mode), Show(ShiftTo(mode))));
            }

            (uint code, int bits) = CodeOf(value);
            writer.Write(code, bits);
            trace?.Invoke(Token(position, value));
        }

        // A shift with nothing after it fills the last byte.
        long payloadBits = writer.BitCount;
        if (payloadBits % 8 != 0)
        {
            writer.Write(Shift, 4);
        }

        writer.Finish();
        return payloadBits;
    }

    [MethodImpl(Hot.Loop)]
    public override int Decode(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        BitReader reader = new(source);
        int written = 0;
        for (int mode = 0; reader.RemainingBits > 0;)
        {
            int next = (int)(reader.Peek() >> 48);
            byte value;
            if (next >> 12 != Shift)
            {
                int rank = (mode * ModeSize) + (next >> 12);
                value = rank < symbols.Length ? symbols[rank] : throw PastDictionary();
                reader.Skip(4);
            }
            else if (next >> 8 == Escape)
            {
                value = reader.RemainingBits >= 16 ? (byte)next : throw Overrun();
                reader.Skip(16);
            }
            else
            {
                mode = NumbersModes ? (next >> 8) & 15 : mode ^ 1;
                reader.Skip(NumbersModes ? 8 : 4);
                continue;
            }

            destination[written < destination.Length ? written++ : throw Overrun()] = value;
        }

        return written;
    }

    public override void Tally(ReadOnlySpan<byte> source, int[] tally)
    {
        int mode = 0;
        foreach (byte value in source)
        {
            int wanted = ModeOf(value, mode);
            tally[value]++;
            tally[ShiftTallies + wanted] += wanted != mode ? 1 : 0;
            mode = wanted;
        }
    }

    public override IEnumerable<CodeEntry> Describe(int[] tally)
    {
        int modes = (symbols.Length + ModeSize - 1) / ModeSize;
        IEnumerable<CodeEntry> coded = symbols.Select(value =>
            new CodeEntry([value], tally[value], Show(CodeOf(value)), $"{_ranks[value] / ModeSize}"));
        IEnumerable<CodeEntry> shifts = Enumerable.Range(0, modes > 1 ? modes : 0).Select(mode =>
            new CodeEntry([], tally[ShiftTallies + mode], Show(ShiftTo(mode)), Label: ShiftName(mode)));
        IEnumerable<CodeEntry> escaped = Enumerable.Range(0, 256)
            .Where(value => tally[value] > 0 && _ranks[value] == symbols.Length)
            .Select(value => new CodeEntry([(byte)value], tally[value], Show(CodeOf((byte)value)), "Escaped"));
        return coded.Concat(shifts).Concat(escaped);
    }

    private static string ShiftName(int mode) => $"Shift to {mode}";

    private static string Show((uint Value, int Bits) code) => Notation.Bits(code.Value, code.Bits);

    private CodedToken Token(int position, byte value) => new(position, 1, Notation.Printable([value]), Show(CodeOf(value)));

    [MethodImpl(Hot.Inline)]
    private int ModeOf(byte value, int current) => _ranks[value] < symbols.Length ? _ranks[value] / ModeSize : current;

    [MethodImpl(Hot.Inline)]
    private (uint Value, int Bits) CodeOf(byte value) =>
        _ranks[value] < symbols.Length ? ((uint)_ranks[value] % ModeSize, 4) : ((Escape << 8) | (uint)value, 16);

    [MethodImpl(Hot.Inline)]
    private (uint Value, int Bits) ShiftTo(int mode) => NumbersModes ? ((Shift << 4) | (uint)mode, 8) : (Shift, 4);
}
