#if NETSTANDARD2_0
namespace TextCompression.Codecs.Primitives;

internal static class MathExtensions
{
    extension(Math)
    {
        public static int Clamp(int value, int min, int max) => value < min ? min : value > max ? max : value;

        public static long Clamp(long value, long min, long max) => value < min ? min : value > max ? max : value;

        public static double Log2(double value) => Math.Log(value, 2);
    }
}
#endif
