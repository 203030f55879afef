using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>A hash that is the same everywhere and quick on the few bytes that most fields and words have.</summary>
internal static class TextHash
{
    [MethodImpl(Hot.Inline)]
    public static uint Of(ReadOnlySpan<byte> text, ulong seed)
    {
        int length = text.Length;
        ulong hash = seed + ((ulong)length * 0x2545F4914F6CDD1D), last;
        if (length >= sizeof(ulong))
        {
            last = BinaryPrimitives.ReadUInt64LittleEndian(text[^sizeof(ulong)..]);
            for (; text.Length > sizeof(ulong); text = text[sizeof(ulong)..])
            {
                hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text));
            }
        }
        else if (length >= sizeof(uint))
        {
            last = ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(text) << 32)
                | BinaryPrimitives.ReadUInt32LittleEndian(text[^sizeof(uint)..]);
        }
        else
        {
            last = length == 0 ? 0 : (ulong)((text[0] << 16) | (text[length / 2] << 8) | text[length - 1]);
        }

        return (uint)(Mix(Mix(hash ^ last)) >> 32);
    }

    [MethodImpl(Hot.Inline)]
    private static ulong Mix(ulong value) => (value ^ (value >> 29)) * 0x9E3779B97F4A7C15;
}
