using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.Transforms;

/// <summary>
/// Writes each 16-bit unit as UTF-8 would write that number, so that byte-wise models see ordinary text.
/// Surrogates are coded one by one, which is what makes any bytes come back.
/// </summary>
internal sealed class Utf16()
    : Method(44, "Utf16", MethodFamily.Modeling, "Recodes UTF-16 as UTF-8, reversibly, for the next method in a chain.")
{
    private const ulong NotAscii = 0xFF80_FF80_FF80_FF80;

    public override int BlockSize => 8 << 20;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        bool bigEndian = TextShape.UnitOf(source) == CodeUnit.Utf16BE;
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(source);
        destination.Advance(Narrow(units, destination.Reserve(3L * units.Length), bigEndian));
        destination.Write(source[(2 * units.Length)..]);

        // The mark goes last, so that the text's first line is like its others.
        if (bigEndian)
        {
            destination.Write((byte)'B');
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        Span<ushort> units = MemoryMarshal.Cast<byte, ushort>(destination);
        ByteReader rest = new(source[Widen(source, units)..]);
        rest.ReadBytes(destination.Length % 2).CopyTo(destination[(2 * units.Length)..]);
        if (rest.Rest is [(byte)'B'])
        {
            foreach (ref ushort unit in units)
            {
                unit = BinaryPrimitives.ReverseEndianness(unit);
            }
        }
        else if (!rest.Rest.IsEmpty)
        {
            throw Failure.Corrupt("recoded text is longer than its block");
        }
    }

    [MethodImpl(Hot.Loop)]
    private static int Narrow(ReadOnlySpan<ushort> units, Span<byte> bytes, bool bigEndian)
    {
        int written = 0;
        for (int index = 0; index < units.Length;)
        {
            ulong four = index + 4 <= units.Length
                ? MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(units[index..]))
                : ulong.MaxValue;
            four = bigEndian ? (four >> 8) | (four << 56) : four;
            if ((four & NotAscii) == 0)
            {
                four = (four | (four >> 8)) & 0x0000_FFFF_0000_FFFF;
                BinaryPrimitives.WriteUInt32LittleEndian(bytes[written..], (uint)(four | (four >> 16)));
                (index, written) = (index + 4, written + 4);
                continue;
            }

            int unit = bigEndian ? BinaryPrimitives.ReverseEndianness(units[index++]) : units[index++];
            int trailing = unit < 0x80 ? 0 : unit < 0x800 ? 1 : 2;
            bytes[written++] = (byte)(trailing == 0 ? unit : (0xFF80 >> trailing) | (unit >> (6 * trailing)));
            while (trailing-- > 0)
            {
                bytes[written++] = (byte)(0x80 | ((unit >> (6 * trailing)) & 0x3F));
            }
        }

        return written;
    }

    [MethodImpl(Hot.Loop)]
    private static int Widen(ReadOnlySpan<byte> bytes, Span<ushort> units)
    {
        int read = 0;
        for (int index = 0; index < units.Length;)
        {
            ulong four = index + 4 <= units.Length && read + 4 <= bytes.Length
                ? MemoryMarshal.Read<uint>(bytes[read..])
                : uint.MaxValue;
            if ((four & 0x8080_8080) == 0)
            {
                four = (four | (four << 16)) & 0x0000_FFFF_0000_FFFF;
                BinaryPrimitives.WriteUInt64LittleEndian(MemoryMarshal.AsBytes(units[index..]), (four | (four << 8)) & ~NotAscii);
                (index, read) = (index + 4, read + 4);
                continue;
            }

            int trailing = read == bytes.Length || bytes[read] < 0x80 ? 0 : bytes[read] < 0xE0 ? 1 : 2;
            if (read + trailing >= bytes.Length)
            {
                throw Failure.Corrupt("recoded text is shorter than its block");
            }

            int unit = bytes[read++] & (trailing == 0 ? 0x7F : 0x3F >> trailing);
            while (trailing-- > 0)
            {
                unit = (unit << 6) | (bytes[read++] & 0x3F);
            }

            units[index++] = (ushort)unit;
        }

        return read;
    }
}
