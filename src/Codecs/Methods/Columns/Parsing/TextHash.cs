using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>A hash that is the same everywhere and quick on the few bytes that most fields and words have.</summary>
internal static class TextHash
{
    [MethodImpl(Hot.Inline)]
    public static uint Of(ReadOnlySpan<byte> text, ulong seed)
    {
        int length = text.Length;
        ulong hash = seed + ((ulong)length * Numbers.OtherMultiplier), last;
        if (length >= sizeof(ulong))
        {
            last = BinaryPrimitives.ReadUInt64LittleEndian(text[^sizeof(ulong)..]);
            if (text.Length > 4 * sizeof(ulong))
            {
                // One chain of multiplications would wait for each in turn.
                (ulong second, ulong third, ulong fourth) = (hash + 1, hash + 2, hash + 3);
                for (; text.Length > 4 * sizeof(ulong); text = text[(4 * sizeof(ulong))..])
                {
                    hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text));
                    second = Mix(second ^ BinaryPrimitives.ReadUInt64LittleEndian(text[8..]));
                    third = Mix(third ^ BinaryPrimitives.ReadUInt64LittleEndian(text[16..]));
                    fourth = Mix(fourth ^ BinaryPrimitives.ReadUInt64LittleEndian(text[24..]));
                }

                hash = Mix(Mix(hash) + second) ^ Mix(Mix(third) - fourth);
            }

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
    private static ulong Mix(ulong value) => (value ^ (value >> 29)) * Numbers.GoldenRatio;
}
