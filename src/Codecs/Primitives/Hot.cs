using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>JIT hints for <see cref="MethodImplAttribute"/>.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For a loop over a whole block. A script often ends before tiered compilation has promoted such a method, so it is
    /// optimised at its first call (AggressiveOptimization, which netstandard2.0 has no name for), unless the build has
    /// precompiled it for this host. Either code is final, so it cannot count on a profile or on the value of a static field.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.NoInlining | (MethodImplOptions)512;
}
