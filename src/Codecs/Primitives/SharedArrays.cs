using System.Buffers;
using System.Numerics;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Lends arrays, not zeroed. The framework's pool keeps one of each size for every thread that has used it, so with long arrays
/// memory would follow the size of the thread pool and not the number of jobs. Those are kept here, for all threads together.
/// </summary>
internal static class SharedArrays<T>
    where T : unmanaged
{
    /// <summary>The lengths that are kept here, as powers of two.</summary>
    private const int LeastPower = 16, MostPower = 27;

    /// <summary>Arrays of a size that has not come back for so long are let go.</summary>
    private const int IdleMilliseconds = 10_000;

    private static readonly Stack<object>?[] Spares = new Stack<object>?[MostPower + 1];
    private static Timer? _trimmer;

    /// <summary>A bit for each power that has come back since the last trim.</summary>
    private static int _returned;

    public static T[] Rent(int length)
    {
        if (PowerOf(length) is not int power)
        {
            return ArrayPool<T>.Shared.Rent(length);
        }

        lock (Spares)
        {
            if (Spares[power] is { Count: > 0 } spares)
            {
                return (T[])spares.Pop();
            }
        }

        // The framework's pool makes an array without touching its pages.
        return ArrayPool<T>.Shared.Rent(1 << power);
    }

    public static void Return(T[] array)
    {
        if (PowerOf(array.Length) is not int power)
        {
            ArrayPool<T>.Shared.Return(array);
            return;
        }

        lock (Spares)
        {
            (Spares[power] ??= new()).Push(array);
            _returned |= 1 << power;
            _trimmer ??= new(_ => Trim(), state: null, IdleMilliseconds, IdleMilliseconds);
        }
    }

    /// <summary>Lets go of the sizes that have not come back since the last call, which a timer makes.</summary>
    public static void Trim()
    {
        lock (Spares)
        {
            for (int power = LeastPower; power <= MostPower; power++)
            {
                Spares[power] = (_returned & (1 << power)) == 0 ? null : Spares[power];
            }

            if (_returned == 0)
            {
                _trimmer?.Dispose();
                _trimmer = null;
            }

            _returned = 0;
        }
    }

    private static int? PowerOf(int length) => length is > 1 << (LeastPower - 1) and <= 1 << MostPower
        ? BitOperations.Log2((uint)length - 1) + 1
        : null;
}
