using TextCompression.Codecs.Methods.BlockSort;
using TextCompression.Codecs.Methods.Columns;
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

    /// <summary>Up to here a sample would be most of the block, and trying each method takes a few milliseconds.</summary>
    private const int TrialBytes = 32 << 10;

    /// <summary>Up to here settling a close call by packing the block twice takes less time than a person notices.</summary>
    private const int SecondTrialBytes = 1 << 20;

    // The sample for a trial is so many stretches of so many bytes.
    private const int SampleParts = 3;
    private const int SamplePartBytes = 6 << 10;

    /// <summary>Prose and source code take 2 bits a byte or more of a sample, and only on those does block sorting win.</summary>
    private const int MachineTextBytesPerPackedByte = 6;

    // Columns' size for a sample, in percent of block sorting's. Block sorting gains about 7% on it by the length of a block.
    private const int ClearWinPercent = 87;
    private const int EvenPercent = 93;
    private const int ClearLossPercent = 102;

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
            return PackByTrial(source, settings);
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

    /// <summary>Chooses between Columns and block sorting by what each makes of a sample.</summary>
    private static PackedBlock PackByTrial(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        using ByteBuffer sample = SampleOf(source);
        int columns = PackedLength<ColumnsMethod>(sample.Span, settings);
        int percent = columns * MachineTextBytesPerPackedByte < sample.Length
            ? 0
            : 100 * columns / PackedLength<BlockSortMethod>(sample.Span, settings);
        return source.Length <= SecondTrialBytes && percent is > ClearWinPercent and < ClearLossPercent
            ? Smaller(With<ColumnsMethod>(source, settings), With<BlockSortMethod>(source, settings))
            : percent <= EvenPercent ? With<ColumnsMethod>(source, settings) : With<BlockSortMethod>(source, settings);
    }

    private static ByteBuffer SampleOf(ReadOnlySpan<byte> source)
    {
        ByteBuffer sample = new();
        for (int index = 0; index < SampleParts; index++)
        {
            int start = (source.Length - SamplePartBytes) / (2 * SampleParts) * ((2 * index) + 1);
            ReadOnlySpan<byte> part = source.Slice(start, SamplePartBytes);

            // Whole lines, where there are several.
            (int first, int last) = (part.IndexOf((byte)'\n'), part.LastIndexOf((byte)'\n'));
            sample.Write(last - first > SamplePartBytes / 2 ? part[(first + 1)..(last + 1)] : part);
        }

        return sample;
    }

    private static int PackedLength<TMethod>(ReadOnlySpan<byte> source, MethodSettings settings)
        where TMethod : Method
    {
        using PackedBlock block = With<TMethod>(source, settings);
        return block.Payload.Length;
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
