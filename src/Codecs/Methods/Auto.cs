using TextCompression.Codecs.Methods.BlockSort;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.ContextMixing;
using TextCompression.Codecs.Methods.ContextModel;
using TextCompression.Codecs.Methods.Standard;
using TextCompression.Codecs.Methods.Transforms;

namespace TextCompression.Codecs.Methods;

/// <summary>Picks a method for each block. What it picks may change between releases, since the block records it.</summary>
internal sealed class Auto() : Method(7, "Auto", MethodFamily.Modeling, "Picks the method that suits each block and the level.")
{
    /// <summary>Below this the frame is most of the output, and no method is worth loading.</summary>
    private const int TinyBytes = 16;

    /// <summary>Up to here Zstandard's headers outweigh its matches, so a script need not wait for its library to load.</summary>
    private const int MatchlessBytes = 128;

    /// <summary>Up to here the built-in English model may beat what a method can learn from the text itself.</summary>
    private const int ShortBytes = 2 << 10;

    /// <summary>Up to here a probe has too little to go on, and trying each method takes a few milliseconds.</summary>
    private const int TrialBytes = 32 << 10;

    /// <summary>Up to here settling a close call by packing the block twice takes less time than a person notices.</summary>
    private const int SecondTrialBytes = 1 << 20;

    private const int TextSamples = 4;

    public override int BlockSize => 8 << 20;

    public override int BlockSizeAt(CompressionLevel level) =>
        level == CompressionLevel.Fastest ? MethodCatalog.Get<Zstd>().BlockSizeAt(level) : BlockSize;

    /// <summary>The block as the method that suits it packs it, or stored where nothing would be gained.</summary>
    public static PackedBlock Pack(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        settings = settings with { Table = null, Inspection = null };
        if (source.Length >= TinyBytes)
        {
            PackedBlock block = TextShape.UnitOf(source).Width() == 2
                ? PackRecoded(source, settings)
                : PackBytes(source, settings);

            // A second stage costs up to five bytes of header.
            if (block.Payload.Length + (5 * (block.Stages.Length - 1)) < source.Length)
            {
                return block;
            }

            block.Dispose();
        }

        return With<Stored>(source, settings);
    }

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using PackedBlock block = Pack(source, settings);
        Stage.WriteList(block.Stages, destination);
        destination.Write(block.Payload.Span);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        Stage[] stages = Stage.ReadList(ref reader, destination.Length);
        if (stages[0].InputLength != destination.Length || Array.Exists(stages, stage => stage.Method is Auto))
        {
            throw Failure.Corrupt("Auto's choice does not fit its block");
        }

        Stage.ExpandAll(stages, reader.Rest, destination, settings with { Table = null });
    }

    private static PackedBlock PackRecoded(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        PackedBlock recoded = With<Utf16>(source, settings);
        return recoded.Then(PackBytes(recoded.Payload.Span, settings));
    }

    private static PackedBlock PackBytes(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        if (settings.Level == CompressionLevel.Fastest)
        {
            return With<Zstd>(source, settings);
        }

        // The default choice costs a few percent of the mixing, and now and then it is the smaller.
        PackedBlock quick = PackByDefault(source, settings with { Level = CompressionLevel.Optimal });
        bool isNoise = source.Length > ShortBytes && quick.Payload.Length >= source.Length;
        return settings.Level == CompressionLevel.SmallestSize && !isNoise
            ? Smaller(quick, With<ContextMixingMethod>(source, settings))
            : quick;
    }

    private static PackedBlock PackByDefault(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        if (!HoldsText(source))
        {
            return With<Zstd>(source, settings);
        }

        if (source.Length > TrialBytes)
        {
            return ColumnsMethod.Suits(source) ? PackStructured(source, settings) : With<BlockSortMethod>(source, settings);
        }

        PackedBlock best = With<BlockSortMethod>(source, settings);
        if (source.Length > MatchlessBytes)
        {
            best = Smaller(With<Zstd>(source, settings), best);
        }

        return Smaller(
            best,
            source.Length <= ShortBytes ? With<ContextModelMethod>(source, settings) : With<ColumnsMethod>(source, settings));
    }

    private static PackedBlock PackStructured(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        PackedBlock columns = With<ColumnsMethod>(source, settings);
        return source.Length <= SecondTrialBytes && ColumnsMethod.IsCloseCall(source, columns.Payload.Span)
            ? Smaller(columns, With<BlockSortMethod>(source, settings))
            : columns;
    }

    /// <summary>Looks at a few places, since a log may start or end with junk.</summary>
    private static bool HoldsText(ReadOnlySpan<byte> source)
    {
        for (int sample = 0; sample < TextSamples; sample++)
        {
            if (TextShape.IsByteText(source[(Math.Max(0, source.Length - TextShape.SampleBytes) / TextSamples * sample)..]))
            {
                return true;
            }
        }

        return false;
    }

    private static PackedBlock With<TMethod>(ReadOnlySpan<byte> source, MethodSettings settings)
        where TMethod : Method => PackedBlock.Of(MethodCatalog.Get<TMethod>(), source, settings);

    private static PackedBlock Smaller(PackedBlock first, PackedBlock second)
    {
        (PackedBlock kept, PackedBlock dropped) = second.Payload.Length < first.Payload.Length
            ? (second, first)
            : (first, second);
        dropped.Dispose();
        return kept;
    }
}
