using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Text;

/// <summary>A run of the spelled text that repeats an earlier one.</summary>
internal readonly record struct Match(int Start, int Length, int Distance);

/// <summary>Finds the repeats that cost less than their bytes would, by lazy matching over short hash chains.</summary>
internal static class MatchFinder
{
    private const int HashedBytes = 5;
    private const int Tries = 4;

    // In bits: about what a byte costs by itself, what a match costs besides its distance, and what waiting a byte must gain.
    private const int ByteCost = 4;
    private const int MatchCost = 7;
    private const int Patience = 3;

    [MethodImpl(Hot.Loop)]
    public static void Find(ReadOnlySpan<byte> text, Growing<Match> matches, CancellationToken cancellation)
    {
        int bits = Numbers.TableBits(text.Length, 4, 16), last = text.Length - sizeof(ulong), bestGain = 0;
        using PooledArray<int> pooledHeads = new(1 << bits), pooledLinks = new(text.Length);
        Span<int> heads = pooledHeads.Span, links = pooledLinks.Span;
        heads.Fill(-1);
        for (int position = 0; position <= last; position++)
        {
            ulong start = BinaryPrimitives.ReadUInt64LittleEndian(text[position..]) << (64 - (8 * HashedBytes));
            ref int head = ref heads[(int)((start * 0x9E3779B97F4A7C15) >> -bits)];
            (links[position], head) = (head, position);
        }

        Match pending = default;
        for (int position = 0; position <= last; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            int gain = 0;
            Match match = links[position] < 0 ? default : Best(text, links, position, out gain);
            if (gain > bestGain + (bestGain > 0 ? Patience : 0))
            {
                (pending, bestGain) = (match, gain);
            }
            else if (bestGain > 0)
            {
                matches.Add(pending);
                (position, bestGain) = (pending.Start + pending.Length - 1, 0);
            }
        }

        if (bestGain > 0)
        {
            matches.Add(pending);
        }
    }

    /// <summary>The match at a position that saves most, and roughly how many bits.</summary>
    [MethodImpl(Hot.Inline)]
    private static Match Best(ReadOnlySpan<byte> text, ReadOnlySpan<int> links, int position, out int most)
    {
        (Match best, most) = (default, 0);
        for (int tries = Tries, earlier = links[position]; earlier >= 0 && tries > 0; earlier = links[earlier], tries--)
        {
            int length = Agreement(text, earlier, position);
            int gain = (ByteCost * length) - Numbers.BitLength(position - earlier) - MatchCost;
            if (gain > most && length >= TextCoder.MinLength)
            {
                (best, most) = (new(position, length, position - earlier), gain);
            }
        }

        return best;
    }

    [MethodImpl(Hot.Inline)]
    private static int Agreement(ReadOnlySpan<byte> text, int earlier, int later)
    {
        int length = 0;
        for (; later + length <= text.Length - sizeof(ulong); length += sizeof(ulong))
        {
            ulong difference = BinaryPrimitives.ReadUInt64LittleEndian(text[(earlier + length)..])
                ^ BinaryPrimitives.ReadUInt64LittleEndian(text[(later + length)..]);
            if (difference != 0)
            {
                return length + (BitOperations.TrailingZeroCount(difference) >> 3);
            }
        }

        return length;
    }
}
