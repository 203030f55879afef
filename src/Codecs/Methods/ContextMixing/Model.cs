using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>All that the encoder and the decoder of a block know alike.</summary>
internal sealed unsafe class Model
{
    private readonly Layout _layout;
    private readonly Hints _hints;

    public Model(Arena arena, byte* text, int length, bool records, MethodSettings settings)
    {
        bool vectorized = Lanes.CanVectorize && !settings.Portable;
        _layout = new(settings.Arm64Variant);
        _hints = new(arena, text, length, _layout, records);
        Gate = new(arena, _layout, _hints, length, vectorized);
        Speller = new(arena, _layout, _hints, Gate, length, records, vectorized);
    }

    public Gate Gate { get; }

    public Speller Speller { get; }

    /// <summary>Moves past the next byte, which must already stand in the text.</summary>
    [MethodImpl(Hot.Loop)]
    public void Append(byte value)
    {
        Gate.Learn(value);
        _layout.Append(value);
        _hints.Append(value);
    }
}
