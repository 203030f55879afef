using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>Bytes that repeat those a distance back. In a parse, one byte at no distance is a literal.</summary>
internal readonly record struct Match(int Length, int Distance)
{
    public static Match Literal => new(1, 0);

    public bool IsLiteral => Distance == 0;

    /// <inheritdoc cref="MatchCopier.Copy"/>
    [MethodImpl(Hot.Inline)]
    public void CopyTo(Span<byte> destination, int position) => MatchCopier.Copy(destination, position, Length, Distance);

    /// <summary>The match as a trace shows it: the distance, then the length.</summary>
    public override string ToString() => $"({Distance},{Length})";
}
