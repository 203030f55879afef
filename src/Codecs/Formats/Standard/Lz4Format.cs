using System.Buffers.Binary;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>LZ4 frames, and the legacy format of lz4 -l, for reading.</summary>
internal sealed class Lz4Format() : StandardFormat("Lz4", ".lz4")
{
    public static ReadOnlySpan<byte> Signature => [0x04, 0x22, 0x4D, 0x18];

    public static ReadOnlySpan<byte> LegacySignature => [0x02, 0x21, 0x4C, 0x18];

    public override bool HasSignature(ReadOnlySpan<byte> start) =>
        start.StartsWith(Signature) || start.StartsWith(LegacySignature);

    /// <summary>Zstandard has the same skippable frames, so only what follows them tells the two apart.</summary>
    public bool FollowsSkippableFrames(SourceBuffer source)
    {
        const int HeaderBytes = 8, MostFrames = 1024;
        long position = 0;
        ReadOnlySpan<byte> next = source.Peek(HeaderBytes);
        for (int frames = 0; frames < MostFrames && next.Length >= HeaderBytes && ZstdFormat.IsSkippable(next); frames++)
        {
            position += HeaderBytes + (long)BinaryPrimitives.ReadUInt32LittleEndian(next[4..]);
            next = Lookahead.At(source, position, HeaderBytes);
        }

        return position > 0 && HasSignature(next);
    }

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new Lz4Reader(Name, source, settings);
}
