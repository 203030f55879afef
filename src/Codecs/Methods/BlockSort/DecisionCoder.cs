using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// The binary coder in either direction, so that a model is written once and compiled twice. Each call is given the value
/// to write, which a decoder ignores, and returns the value that was coded. An encoder queues its decisions and writes them
/// in batches, which leaves the model's loops all the registers.
/// </summary>
internal ref struct DecisionCoder<TWay>
    where TWay : struct
{
    /// <summary>What <see cref="MakeRoom"/> leaves room for. A run takes at most 255 + 48 decisions.</summary>
    private const int MaxBurst = 512;

    private const int QueueLength = 4 * MaxBurst;
    private const int EvenOdds = 1 << (BinaryEncoder.ProbabilityBits - 1);

    private readonly Span<int> _queue;
    private int _queued;
    private BinaryEncoder _encoder;
    private BinaryDecoder _decoder;

    public DecisionCoder(ByteBuffer destination)
    {
        _encoder = new(destination);
        _queue = new int[QueueLength];
    }

    public DecisionCoder(ReadOnlySpan<byte> source) => _decoder = new(source);

    public static bool Writes
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(TWay) == typeof(Writing);
    }

    [MethodImpl(Hot.Inline)]
    public void MakeRoom()
    {
        if (Writes && _queued > QueueLength - MaxBurst)
        {
            Drain();
        }
    }

    [MethodImpl(Hot.Inline)]
    public int Code(int bit, int probability)
    {
        if (!Writes)
        {
            return _decoder.Decode(probability);
        }

        _queue[_queued++] = (2 * probability) + bit;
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

    public void Finish()
    {
        Drain();
        _encoder.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private void Drain()
    {
        BinaryEncoder encoder = _encoder;
        foreach (int decision in _queue[.._queued])
        {
            encoder.Encode(decision & 1, decision >> 1);
        }

        (_encoder, _queued) = (encoder, 0);
    }
}
