using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics.X86;
#endif

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Asks for memory ahead of its use. It is only a hint: it changes no result, and any address will do. .NET has no portable
/// prefetch, and none for Arm short of SVE, so elsewhere than on x86 this does nothing.
/// </summary>
internal static unsafe class Prefetch
{
    /// <summary>How many steps of a tight loop one cache miss lasts.</summary>
    public const int Distance = 48;

    [MethodImpl(Hot.Inline)]
    public static void Line(void* address)
    {
#if NET
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
#else
        _ = address;
#endif
    }
}
