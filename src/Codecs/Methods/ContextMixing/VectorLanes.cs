using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// What the model needs of vectors. They are 256 bits wide with AVX2 and 128 elsewhere; every array that they pass over fills a
/// whole number of the wider kind. Inputs and weights are 16-bit numbers, two to a lane. The portable vectors have no
/// widening multiplication, so the two products here are put together from 32-bit ones. AVX2 has one instruction for each, which
/// makes the model about 7% faster.
/// </summary>
internal static class VectorLanes
{
    public const int Count = 8;

    public static bool CanVectorize =>
#if NET
        Vector.IsHardwareAccelerated && Vector<int>.Count <= Count;
#else
        false;
#endif

    [MethodImpl(Hot.Inline)]
    public static int Pair(int low, int high) => (low & 0xFFFF) | (high << 16);

#if NET
    [MethodImpl(Hot.Inline)]
    public static Vector<int> Pair(Vector<int> low, Vector<int> high) => (low & new Vector<int>(0xFFFF)) | (high << 16);

    /// <summary>For each lane, the sum of the products of its halves.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<int> MultiplyPairs(Vector<int> left, Vector<int> right) => Avx2.IsSupported && Vector<int>.Count == Count
        ? Avx2.MultiplyAddAdjacent(left.AsVector256().AsInt16(), right.AsVector256().AsInt16()).AsVector()
        : (Low(left) * Low(right)) + ((left >> 16) * (right >> 16));

    /// <summary>Each half times <paramref name="factor"/> / 2^15, rounded.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<short> ScalePairs(Vector<int> pairs, short factor)
    {
        if (Avx2.IsSupported && Vector<int>.Count == Count)
        {
            return Avx2.MultiplyHighRoundScale(pairs.AsVector256().AsInt16(), Vector256.Create(factor)).AsVector();
        }

        Vector<int> half = new(1 << 14);
        return Vector.AsVectorInt16(Pair(((Low(pairs) * factor) + half) >> 15, (((pairs >> 16) * factor) + half) >> 15));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector<int> Low(Vector<int> pairs) => (pairs << 16) >> 16;
#endif
}
