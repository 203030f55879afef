using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>What some lines take up.</summary>
/// <param name="Lines">Their number.</param>
/// <param name="Bytes">Their bytes in UTF-8, with their line breaks.</param>
/// <param name="PackedBytes">What Columns spends on them.</param>
internal readonly record struct Usage(long Lines, long Bytes, double PackedBytes)
{
    [MethodImpl(Hot.Inline)]
    public static Usage operator +(Usage first, Usage second) =>
        new(first.Lines + second.Lines, first.Bytes + second.Bytes, first.PackedBytes + second.PackedBytes);
}
