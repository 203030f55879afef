using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Grams;

/// <summary>The fingerprints of all grams of one kind in a text.</summary>
internal sealed class GramSet : IDisposable
{
    private const int FingerprintBits = 20;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const ulong CaseBits = 0x0101010101010101UL * ByteScan.CaseBit;

    /// <summary>A run is taken in pieces of this length, which overlap so that each gram lies whole in one.</summary>
    private const int PieceBytes = 2 * sizeof(ulong);

    /// <summary>So many places of a window are looked at, which leaves room for the piece that starts at the last.</summary>
    private const int Stride = GramKind.Window - PieceBytes;

    private const int CacheBits = 12;

    private readonly PooledArray<ulong> _bits = new((1 << FingerprintBits) / 64);

    /// <summary>The latest pieces, two numbers each. A log repeats nearly all, and those need no fingerprints.</summary>
    private readonly PooledArray<ulong> _cache = new(2 << CacheBits);
    private readonly GramKind _kind;

    public GramSet(GramKind kind)
    {
        _kind = kind;
        _bits.Span.Clear();
        _cache.Span.Clear();
    }

    public int Count { get; private set; }

    /// <summary>From its sixteenth byte back, it masks the first bytes of a piece.</summary>
    private static ReadOnlySpan<byte> Masks =>
        [255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <param name="text">Text in UTF-8, or in another encoding that keeps ASCII as it is.</param>
    /// <param name="portable">Whether to do without vectors.</param>
    public unsafe void Add(ReadOnlySpan<byte> text, bool portable = false)
    {
        // The last windows would reach past the text, so they are taken from a copy with zeros behind it.
        const int TailBytes = 3 * GramKind.Window;
        int direct = Math.Max(0, text.Length - GramKind.Window) / Stride * Stride;
        byte* tail = stackalloc byte[TailBytes];
        new Span<byte>(tail, TailBytes).Clear();
        text[direct..].CopyTo(new(tail, TailBytes));
        fixed (byte* start = text)
        {
            AddWindows(start, start + direct, portable);
        }

        AddWindows(tail, tail + text.Length - direct, portable);
    }

    [MethodImpl(Hot.Loop)]
    public int[] ToArray()
    {
        int[] fingerprints = new int[Count];
        Span<ulong> words = _bits.Span;
        for (int word = 0, next = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                fingerprints[next++] = (64 * word) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return fingerprints;
    }

    public void Dispose()
    {
        _bits.Dispose();
        _cache.Dispose();
    }

    /// <summary>The same as a set would hold, in order and with repeats, for a text that is too short to pay for one.</summary>
    public static List<int> FingerprintsOf(GramKind kind, ReadOnlySpan<byte> text)
    {
        List<int> fingerprints = [];
        ulong recent = 0;
        for (int index = 0, run = 0; index < text.Length; index++)
        {
            (recent, run) = ((recent >> 8) | ((ulong)text[index] << 56), kind.Has(text[index]) ? run + 1 : 0);
            if (run >= kind.Length)
            {
                fingerprints.Add(FingerprintOf((recent | CaseBits) >> (64 - (8 * kind.Length))));
            }
        }

        return fingerprints;
    }

    /// <param name="gram">Its folded bytes, the first lowest.</param>
    [MethodImpl(Hot.Inline)]
    private static int FingerprintOf(ulong gram) => (int)(((gram ^ (gram >> 29)) * Multiplier) >> (64 - FingerprintBits));

    /// <summary>Adds the grams that start in the windows from one place up to another. A whole window lies at each.</summary>
    [MethodImpl(Hot.Loop)]
    private unsafe void AddWindows(byte* window, byte* end, bool portable)
    {
        GramKind kind = _kind;
        int lastOfGram = kind.Length - 1, covered = 0;
        fixed (ulong* cache = _cache.Array)
        fixed (byte* masks = Masks)
        {
            for (; window < end; window += Stride)
            {
                // A bit is left where a gram starts: first for two bytes in a row, then four, then all.
                ulong members = kind.Classify(window, portable), starts = members & (members >> 1);
                starts &= starts >> 2;
                starts &= (starts >> (lastOfGram - 3)) & ((1UL << Stride) - 1) & (ulong.MaxValue << covered);
                for (covered = 0; starts != 0; starts &= ulong.MaxValue << covered)
                {
                    int first = BitOperations.TrailingZeroCount(starts);
                    int length = BitOperations.TrailingZeroCount(~(members >> first) | (1UL << PieceBytes));
                    byte* piece = window + first, mask = masks + PieceBytes - length;
                    ulong low = (Load(piece) | CaseBits) & Load(mask), high = (Load(piece + 8) | CaseBits) & Load(mask + 8);
                    ulong* cached = cache + (2 * (((low + (high * 31)) * Multiplier) >> (64 - CacheBits)));
                    if (((cached[0] ^ low) | (cached[1] ^ high)) != 0)
                    {
                        (cached[0], cached[1]) = (low, high);
                        AddPiece(low, high, length - lastOfGram);
                    }

                    covered = first + length - lastOfGram;
                }

                covered = (covered - Stride) & ~((covered - Stride) >> 31);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static unsafe ulong Load(byte* bytes) => BinaryPrimitives.ReadUInt64LittleEndian(new(bytes, sizeof(ulong)));

    [MethodImpl(Hot.Loop)]
    private void AddPiece(ulong low, ulong high, int grams)
    {
        for (ulong mask = ulong.MaxValue >> (64 - (8 * _kind.Length)); grams > 0; grams--)
        {
            int fingerprint = FingerprintOf(low & mask);
            ref ulong word = ref _bits.Array[fingerprint >> 6];
            Count += (int)(~word >> fingerprint) & 1;
            word |= 1UL << fingerprint;
            (low, high) = ((low >> 8) | (high << 56), high >> 8);
        }
    }
}
