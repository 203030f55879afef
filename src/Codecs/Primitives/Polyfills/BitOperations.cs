#if NETSTANDARD2_0
namespace System.Numerics;

/// <summary>The part of .NET's BitOperations that the codecs use.</summary>
internal static class BitOperations
{
    public static int PopCount(ulong value)
    {
        value -= (value >> 1) & 0x5555555555555555;
        value = (value & 0x3333333333333333) + ((value >> 2) & 0x3333333333333333);
        return (int)((((value + (value >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }

    public static int PopCount(uint value) => PopCount((ulong)value);

    public static int LeadingZeroCount(ulong value)
    {
        value |= value >> 1;
        value |= value >> 2;
        value |= value >> 4;
        value |= value >> 8;
        value |= value >> 16;
        value |= value >> 32;
        return PopCount(~value);
    }

    public static int LeadingZeroCount(uint value) => LeadingZeroCount((ulong)value) - 32;

    public static int TrailingZeroCount(ulong value) => PopCount(~value & (value - 1));

    public static int TrailingZeroCount(uint value) => PopCount(~value & (value - 1));

    public static int TrailingZeroCount(int value) => TrailingZeroCount((uint)value);

    public static int Log2(ulong value) => 63 - LeadingZeroCount(value | 1);

    public static int Log2(uint value) => Log2((ulong)value);

    public static uint RoundUpToPowerOf2(uint value) => (uint)(0x1_0000_0000UL >> LeadingZeroCount(value - 1));

    public static uint RotateRight(uint value, int offset) => (value >> offset) | (value << -offset);
}
#endif
