using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.BlockSorting;

/// <summary>Makes a <see cref="DecisionCoder{TWay}"/> an encoder.</summary>
internal readonly struct Writing;

/// <summary>Makes a <see cref="DecisionCoder{TWay}"/> a decoder.</summary>
internal readonly struct Reading;

/// <summary>
/// The binary coder in either direction, so that a model is written once and compiled twice. Each call is given the value
/// to write, which a decoder ignores, and returns the value that was coded.
/// </summary>
internal ref struct DecisionCoder<TWay>
    where TWay : struct
{
    private const int EvenOdds = 1 << (BinaryEncoder.ProbabilityBits - 1);

    private BinaryEncoder _encoder;
    private BinaryDecoder _decoder;

    public DecisionCoder(ByteBuffer destination) => _encoder = new(destination);

    public DecisionCoder(ReadOnlySpan<byte> source) => _decoder = new(source);

    public static bool Writes
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(TWay) == typeof(Writing);
    }

    [MethodImpl(Hot.Inline)]
    public int Code(int bit, int probability)
    {
        if (!Writes)
        {
            return _decoder.Decode(probability);
        }

        _encoder.Encode(bit, probability);
        return bit;
    }

    /// <summary>Codes the low bits of a value, highest first, at even odds.</summary>
    [MethodImpl(Hot.Loop)]
    public int CodeBits(int value, int bits)
    {
        int coded = 0;
        while (--bits >= 0)
        {
            coded = (2 * coded) + Code((value >> bits) & 1, EvenOdds);
        }

        return coded;
    }

    public void Finish() => _encoder.Finish();
}
