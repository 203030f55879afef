using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>
/// Reads the codes of a .Z file, which may come in pieces. They stand in groups of eight, lowest bit first, and when their
/// width changes the rest of the group is padding.
/// </summary>
internal sealed class LzcDecoder(CodeSpace space, long mostCodes) : IDisposable
{
    /// <summary>The longest group of codes, and so the most input that one step can need.</summary>
    public const int GroupBytes = LzcHeader.WidestCode;

    private const int GroupSize = 8;

    private readonly GrowingDictionary _dictionary = new(space, mostCodes);
    private readonly int[] _batch = new int[256];
    private int _start;
    private int _end;
    private bool _clearAfterBatch;

    /// <summary>
    /// The first code that the writer had no phrase for, had its dictionary no limit; it stops counting past that.
    /// </summary>
    private int _next = space.First;

    public enum Stop
    {
        NeedsInput,
        NeedsRoom,
        UnknownCode,
    }

    /// <summary>Whether the input ended a byte or more after its last whole code, which no writer's output does.</summary>
    public bool EndedInsideCode { get; private set; }

    /// <summary>The original compress, and every reader since, goes on to 10 bits when a 9-bit dictionary is full.</summary>
    private int Widest => Math.Max(space.Bits, LzcHeader.NarrowestCode + 1);

    /// <summary>
    /// Moves both spans past what it has read and written. Unless the input is the last, part of a group stays in it.
    /// </summary>
    public Stop Decode(ref ReadOnlySpan<byte> input, bool isLast, ref Span<byte> output)
    {
        do
        {
            (int done, bool known) = _dictionary.Expand(_batch.AsSpan(_start, _end - _start), ref output);
            _start += done;
            if (_start < _end)
            {
                return known ? Stop.NeedsRoom : Stop.UnknownCode;
            }

            if (_clearAfterBatch)
            {
                _dictionary.Reset();
                (_next, _clearAfterBatch) = (space.First, false);
            }
        }
        while (ReadBatch(ref input, isLast));

        return Stop.NeedsInput;
    }

    public void Dispose() => _dictionary.Dispose();

    [MethodImpl(Hot.Loop)]
    private static void Unpack(ReadOnlySpan<byte> input, int width, Span<int> codes)
    {
        int mask = (1 << width) - 1;
        for (int index = 0, position = 0; index < codes.Length; index++, position += width)
        {
            // A code of nine bits or more always has a second byte.
            ReadOnlySpan<byte> bytes = input[(position >> 3)..];
            int word = bytes.Length >= sizeof(int)
                ? BinaryPrimitives.ReadInt32LittleEndian(bytes)
                : bytes[0] | (bytes[1] << 8) | (bytes[^1] << 16);
            codes[index] = (word >> (position & 7)) & mask;
        }
    }

    private bool ReadBatch(ref ReadOnlySpan<byte> input, bool isLast)
    {
        int width = Math.Min(space.Width(_next), Widest);
        int wanted = width == Widest ? _batch.Length : Math.Min(_batch.Length, (1 << width) + 1 - _next);
        int count = (int)Math.Min(wanted, isLast ? 8L * input.Length / width : (long)GroupSize * (input.Length / width));
        Span<int> codes = _batch.AsSpan(0, count);
        Unpack(input, width, codes);

        int clear = space.First > LzcHeader.ClearCode ? codes.IndexOf(LzcHeader.ClearCode) : -1;
        (_start, _end, _clearAfterBatch) = (0, clear < 0 ? count : clear, clear >= 0);
        _next = Math.Min(_next + _end, 1 << Widest);
        if (isLast && clear < 0 && count < wanted)
        {
            EndedInsideCode |= (8L * input.Length) - (count * width) >= 8;
            input = default;
        }
        else
        {
            int groups = ((clear < 0 ? count : clear + 1) + GroupSize - 1) / GroupSize;
            input = input[Math.Min(input.Length, groups * width)..];
        }

        return count > 0;
    }
}
