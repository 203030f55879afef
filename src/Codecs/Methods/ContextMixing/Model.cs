using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>All that the encoder and the decoder of a block know alike.</summary>
internal sealed unsafe class Model
{
    private readonly Layout _layout;
    private readonly BytePredictors _predictors;

    public Model(Arena arena, byte* text, int length, bool records, MethodSettings settings)
    {
        bool vectorized = VectorLanes.CanVectorize && !settings.Portable;
        _layout = new(settings.Arm64Variant);
        _predictors = new(arena, text, length, _layout, records);
        HitFlag = new(arena, _layout, _predictors, length, vectorized);
        ByteModel = new(arena, _layout, _predictors, HitFlag, length, records, vectorized);
    }

    public HitFlag HitFlag { get; }

    public ByteModel ByteModel { get; }

    /// <summary>Moves past the next byte, which must already stand in the text.</summary>
    [MethodImpl(Hot.Loop)]
    public void Append(byte value)
    {
        HitFlag.Learn(value);
        _layout.Append(value);
        _predictors.Append(value);
    }
}
