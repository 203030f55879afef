using CsCheck;

namespace TextCompression.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run; CsCheck's own Sample fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 100)
    {
        for (uint index = 1; index <= cases; index++)
        {
            generator.Sample(property, seed: new PCG(1, index * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
