using System.Numerics;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Runs;

/// <summary>
/// Sailunaz, Kotwal and Huda's method: Huffman, and then a letter for each run in its bits. The nth small letter is n zeros
/// and the nth capital is n ones. Its table is that of the Huffman code.
/// </summary>
internal sealed class ModifiedRunLength()
    : Method(24, "ModifiedRunLength", MethodFamily.Runs, "Writes each run in the Huffman bits as a letter; text grows.")
{
    private const int LongestRun = 26;

    private static readonly Huffman Huffman = new();

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        Action<CodedToken>? trace = settings.Inspection?.Trace;
        List<CodedToken> tokens = [];
        Inspection inner = new() { Table = settings.Inspection?.Table, Trace = trace is null ? null : tokens.Add };
        using ByteBuffer packed = new();
        Huffman.Compress(source, packed, settings with { Inspection = inner });
        long bits = inner.PayloadBits!.Value;
        int tableBytes = packed.Length - (int)((bits + 7) / 8);
        destination.WriteVarint(tableBytes);
        destination.Write(packed.Span[..tableBytes]);

        int start = destination.Length;
        WriteLetters(packed.Span[tableBytes..], bits, destination);
        settings.Inspection?.PayloadBits = 8L * (destination.Length - start);
        if (trace is not null)
        {
            CodeEnds ends = new(tokens);
            foreach (byte letter in destination.Span[start..])
            {
                trace(ends.Cover(new(0, 0, ((char)letter).ToString(), Notation.Bits(letter, 8)), RunOf(letter)));
            }
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        using ByteBuffer packed = new();
        packed.Write(reader.ReadSized());
        ReadLetters(reader.Rest, packed);
        Huffman.Expand(packed.Span, destination, settings);
    }

    /// <summary>Appends the letters for the first <paramref name="count"/> bits.</summary>
    [MethodImpl(Hot.Loop)]
    public static void WriteLetters(ReadOnlySpan<byte> bits, long count, ByteBuffer destination)
    {
        for (BitReader reader = new(bits); reader.Position < count;)
        {
            // A run is measured only while the word is sure to hold the longest that a letter can stand for.
            long word = (long)reader.Peek();
            int left = (int)Math.Min(count - reader.Position, BitWriter.MaxBits), used = 0, written = 0;
            Span<byte> letters = destination.Reserve(left);
            while (used < left && used <= BitWriter.MaxBits - LongestRun)
            {
                long ones = word >> 63;
                ulong stop = 1UL << (63 - Math.Min(LongestRun, left - used));
                int run = BitOperations.LeadingZeroCount((ulong)(word ^ ones) | stop);
                letters[written++] = (byte)('a' - 1 + run + (ones & ('A' - 'a')));
                word <<= run;
                used += run;
            }

            reader.Skip(used);
            destination.Advance(written);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void ReadLetters(ReadOnlySpan<byte> letters, ByteBuffer destination)
    {
        BitWriter writer = new(destination);
        foreach (byte letter in letters)
        {
            int run = (uint)((letter | ('a' - 'A')) - 'a') < LongestRun
                ? RunOf(letter)
                : throw Failure.Corrupt("a run is not a letter");
            int ifCapital = (letter - 'a') >> 31;
            writer.Write((uint)(((1 << run) - 1) & ifCapital), run);
        }

        writer.Finish();
    }

    // In ASCII the low five bits of a letter are its place in the alphabet.
    private static int RunOf(byte letter) => letter & 31;
}
