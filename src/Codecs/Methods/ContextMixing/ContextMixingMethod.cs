using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Predicts each byte from many contexts at once, and codes it by what a small network makes of their predictions.
/// </summary>
internal sealed unsafe class ContextMixingMethod() : Method(
    42, "ContextMixing", MethodFamily.Modeling, "Mixes the predictions of many line-aware contexts: the smallest output, slowly.")
{
    private const int Even = 1 << (BinaryEncoder.ProbabilityBits - 1);
    private const int BytesPerPoll = 1024;

    public override int BlockSize => 8 << 20;

    public override KnownAnswer KnownAnswer { get; } = new(0x3DE3124B, KnownAnswer.Log, KnownAnswer.Prose);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        int start = destination.Length;
        if (!source.IsEmpty)
        {
            Encode(source, destination, settings);
        }

        settings.Inspection?.PayloadBits = 8L * (destination.Length - start);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (Decode(source, destination, settings) || !settings.HasNoChecksum)
        {
            return;
        }

        // Any bits decode, but what comes of the other variant's seldom takes as many bits as there are.
        byte[] other = new byte[destination.Length];
        if (Decode(source, other, settings with { Arm64Variant = !settings.Arm64Variant }) && !destination.SequenceEqual(other))
        {
            throw new CompressionException(CompressionError.CorruptData, settings.Arm64Variant
                ? "It is damaged, or version 1.0 did not write it on Arm64. Try it without -WrittenOnArm64."
                : "It is damaged, or version 1.0 wrote it on Arm64. In that case, add -WrittenOnArm64.");
        }
    }

    /// <summary>Returns whether the code ended where the source does.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool Decode(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        BinaryDecoder decoder = new(source);
        using Arena arena = new(settings.Cancellation);
        fixed (byte* text = destination)
        {
            Model model = new(arena, text, destination.Length, records: decoder.Decode(Even) == 1, settings);
            for (int position = 0; position < destination.Length; position++)
            {
                Poll(position, settings);
                int sure = model.HitFlag.Predict();
                bool guessed = sure != 0 && decoder.Decode(sure) == 1;
                text[position] = guessed
                    ? (byte)model.HitFlag.Guess
                    : DecodeByte(ref decoder, model.ByteModel, refuted: sure != 0);
                model.Append(text[position]);
            }
        }

        return decoder.IsAtEnd;
    }

    [MethodImpl(Hot.Loop)]
    private static void Encode(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        BinaryEncoder encoder = new(destination);
        bool records = !IsProse(source);
        encoder.Encode(records ? 1 : 0, Even);
        using Arena arena = new(settings.Cancellation);
        fixed (byte* text = source)
        {
            Model model = new(arena, text, source.Length, records, settings);
            for (int position = 0; position < source.Length; position++)
            {
                Poll(position, settings);
                byte value = text[position];
                int sure = model.HitFlag.Predict();
                if (sure != 0)
                {
                    encoder.Encode(value == model.HitFlag.Guess ? 1 : 0, sure);
                }

                if (sure == 0 || value != model.HitFlag.Guess)
                {
                    EncodeByte(value, ref encoder, model.ByteModel, refuted: sure != 0);
                }

                model.Append(value);
            }
        }

        encoder.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private static void EncodeByte(byte value, ref BinaryEncoder encoder, ByteModel byteModel, bool refuted)
    {
        byteModel.Begin(refuted);
        int path = byteModel.Binarization.Paths[value];
        for (int shift = BitOperations.Log2((uint)path) - 1; shift >= 0; shift--)
        {
            int bit = (path >> shift) & 1, probability = byteModel.Predict();
            encoder.Encode(bit, probability);
            byteModel.Learn(bit);
        }
    }

    /// <summary>Every decision has two branches, so any bits lead to some byte.</summary>
    [MethodImpl(Hot.Loop)]
    private static byte DecodeByte(ref BinaryDecoder decoder, ByteModel byteModel, bool refuted)
    {
        byteModel.Begin(refuted);
        short[] leaves = byteModel.Binarization.Leaves;
        while (leaves[byteModel.Path] < 0)
        {
            byteModel.Learn(decoder.Decode(byteModel.Predict()));
        }

        return (byte)leaves[byteModel.Path];
    }

    /// <summary>Prose is mostly words. Even a wordy log has more digits, and even a table of names has more delimiters.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsProse(ReadOnlySpan<byte> source)
    {
        long evidence = 0;
        byte last = 0;
        foreach (byte value in source)
        {
            bool delimited = last is (byte)'\t' or (byte)',' or (byte)';' or (byte)'|' && value > ' ';
            evidence += delimited || Layout.IsDigit(value) ? 4 : Layout.IsLetter(value) || value <= ' ' ? 0 : 1;
            last = value;
        }

        return 6 * evidence < source.Length;
    }

    [MethodImpl(Hot.Inline)]
    private static void Poll(int position, MethodSettings settings)
    {
        if (position % BytesPerPoll == 0)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
        }
    }
}
