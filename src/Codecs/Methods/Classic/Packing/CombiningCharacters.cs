using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>
/// Snyderman and Hunt's method: byte values that the text does not use stand for pairs of its commonest symbols.
/// </summary>
internal sealed class CombiningCharacters() : RankedMethod(
    20, "CombiningCharacters", "Packs a master character and the combining character after it into one byte.")
{
    public static readonly IntegerOption Masters = new(
        "Masters", 1, 32, "How many of the commonest symbols can start a pair; by default whichever is smallest.");

    private const int Lanes = sizeof(ulong);

    public override IReadOnlyList<MethodOption> Options => [Masters];

    protected override RankedCode Fit(ReadOnlySpan<byte> text, MethodSettings settings, bool trained)
    {
        int[] counts = Histogram.Count(text);
        byte[] ranking = Ranking.Of(counts);
        (byte[] Symbols, int Masters, long Saved) best = ([], 0, long.MinValue);
        foreach (int kept in trained ? DictionarySizes(ranking, counts, text.Length) : [ranking.Length])
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            byte[] symbols = ranking.AsSpan(0, kept).ToArray();
            (int masters, long saved) = ChooseMasters(text, symbols, settings.Options.Get(Masters), trained);
            for (int rank = kept; rank < ranking.Length; rank++)
            {
                saved -= counts[ranking[rank]];
            }

            best = saved > best.Saved ? (symbols, masters, saved) : best;
        }

        settings.Inspection?.Choose(Masters, best.Masters, settings.Options);
        return new PairCode(best.Symbols, best.Masters, trained);
    }

    protected override RankedCode ReadTable(ref ByteReader reader, bool trained)
    {
        byte[] symbols = Ranking.ReadDistinct(ref reader);
        int masters = reader.ReadByte();
        return masters >= 1 && masters <= symbols.Length
            ? new PairCode(symbols, masters, trained)
            : throw Failure.Corrupt("the count of master characters does not fit the dictionary");
    }

    /// <summary>A trained code has an escape anyway, and a rare symbol's byte value may save more as a pair.</summary>
    private static int[] DictionarySizes(byte[] ranking, int[] counts, int total)
    {
        int[] shareBits = [31, 13, 11, 9, 7];
        return [.. shareBits.Select(bits => Math.Max(1, ranking.Count(value => counts[value] > total >> bits))).Distinct()];
    }

    private static (int Masters, long Pairs) ChooseMasters(ReadOnlySpan<byte> text, byte[] symbols, int? given, bool trained)
    {
        int most = Math.Min(given ?? Masters.Maximum, symbols.Length);
        (int Masters, long Pairs) best = (0, -1);
        for (int fewest = given is null ? 1 : most; fewest <= most; fewest += Lanes)
        {
            int[] pairs = CountPairs(text, symbols, fewest, trained);
            for (int lane = 0; lane < Lanes && fewest + lane <= most; lane++)
            {
                best = pairs[lane] > best.Pairs ? (fewest + lane, pairs[lane]) : best;
            }
        }

        return best;
    }

    /// <summary>Runs the coder for eight numbers of masters at once, each in one byte of a word, and counts its pairs.</summary>
    [MethodImpl(Hot.Loop)]
    private static int[] CountPairs(ReadOnlySpan<byte> text, byte[] symbols, int fewestMasters, bool trained)
    {
        (ulong Master, ulong Combining)[] roles = new (ulong, ulong)[256];
        for (int lane = 0; lane < Lanes; lane++)
        {
            int combining = PairCode.CombiningCount(symbols.Length, fewestMasters + lane, trained);
            for (int rank = 0; rank < symbols.Length; rank++)
            {
                roles[symbols[rank]].Master |= rank < fewestMasters + lane ? 1UL << (8 * lane) : 0;
                roles[symbols[rank]].Combining |= rank < combining ? 1UL << (8 * lane) : 0;
            }
        }

        // At most every other byte ends a pair, so a lane does not overflow within a stretch.
        const int Stretch = 2 * byte.MaxValue;
        int[] pairs = new int[Lanes];
        ulong afterMaster = 0;
        for (int start = 0; start < text.Length; start += Stretch)
        {
            ulong sums = 0;
            foreach (byte value in text.Slice(start, Math.Min(Stretch, text.Length - start)))
            {
                ulong paired = afterMaster & roles[value].Combining;
                afterMaster = roles[value].Master & ~paired;
                sums += paired;
            }

            for (int lane = 0; lane < Lanes; lane++)
            {
                pairs[lane] += (byte)(sums >> (8 * lane));
            }
        }

        return pairs;
    }
}
