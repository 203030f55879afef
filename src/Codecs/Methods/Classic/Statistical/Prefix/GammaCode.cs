using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>Elias's gamma code for numbers from 1 up: a zero for each binary digit after the first, then the digits.</summary>
internal static class GammaCode
{
    public static int Length(int value) => (2 * BitOperations.Log2((uint)value)) + 1;

    [MethodImpl(Hot.Inline)]
    public static void WriteGamma(this ref BitWriter writer, int value)
    {
        int digits = BitOperations.Log2((uint)value) + 1;
        writer.Write(0, digits - 1);
        writer.Write((uint)value, digits);
    }

    /// <summary>Reads an untrusted number from 1 to <paramref name="maximum"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public static int ReadGamma(this ref BitReader reader, int maximum)
    {
        int zeros = Math.Min(BitOperations.LeadingZeroCount(reader.Peek()), 32);
        reader.Skip(zeros);
        long value = (long)reader.Read(zeros + 1);
        return zeros < 32 && value <= maximum ? (int)value : throw Failure.Corrupt("a number is out of range");
    }
}
