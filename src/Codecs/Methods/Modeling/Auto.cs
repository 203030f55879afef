using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Methods.Modeling;

/// <summary>Picks a method for each block. What it picks may change between releases, since the block records it.</summary>
internal sealed class Auto() : Method(7, "Auto", MethodFamily.Modeling, "Picks the method that suits each block and the level.")
{
    public override int BlockSize => 8 << 20;

    public static PackedBlock Pack(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        return PackedBlock.Of(MethodCatalog.Get<Stored>(), source, settings);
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
}
