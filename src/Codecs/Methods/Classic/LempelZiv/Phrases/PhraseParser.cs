using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>
/// Cuts input, which may come in pieces, into the longest phrases of a dictionary that learns each one with the byte after it.
/// </summary>
/// <remarks>
/// The dictionary is a trie in a hash table. A phrase's slot comes from a hash of its bytes and not of its parent's code, so
/// the address of each step is known without waiting for the load of the step before, and the cache misses overlap.
/// </remarks>
internal sealed class PhraseParser : IDisposable
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const int NoNode = -1;

    private readonly CodeSpace _space;
    private readonly int _slots;

    /// <summary>For each slot, the parent's node above the last byte, plus one; zero where it is free.</summary>
    private readonly PooledArray<uint> _keys;

    /// <summary>
    /// The code of each node. A learned phrase's node is its slot, and those of the first codes follow the slots.
    /// </summary>
    private readonly PooledArray<int> _codes;

    private int _node;
    private ulong _hash;

    public PhraseParser(CodeSpace space, long inputLength)
    {
        _space = space;
        _slots = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)space.EntriesFor(inputLength));
        _keys = new(_slots);
        _codes = new(_slots + 256);
        _node = space.HoldsBytes ? NoNode : _slots;
        for (int code = 0; code < 256; code++)
        {
            _codes.Array[_slots + code] = code;
        }

        Reset();
    }

    /// <summary>The first code that has no phrase.</summary>
    public int Next { get; private set; }

    public bool IsFull => Next == _space.Size;

    /// <summary>The code of the phrase that the input so far ends in, if there is one.</summary>
    public int? Unfinished => _node == (_space.HoldsBytes ? NoNode : _slots) ? null : _codes.Array[_node];

    /// <summary>Forgets what was learned. Only right after a token is no learned phrase under way.</summary>
    public void Reset()
    {
        _keys.Span.Clear();
        Next = _space.First;
    }

    /// <summary>
    /// Consumes input until it ends or <paramref name="tokens"/>, which is not empty, is full, and returns their number.
    /// A token is a phrase's code above the byte that follows it.
    /// </summary>
    public int Parse(ref ReadOnlySpan<byte> input, scoped Span<int> tokens)
    {
        if (_node == NoNode && !input.IsEmpty)
        {
            (_node, _hash) = (_slots + input[0], input[0] * Multiplier);
            input = input[1..];
        }

        (int consumed, int count) = Walk(input, tokens);
        input = input[consumed..];
        return count;
    }

    public void Dispose()
    {
        _keys.Dispose();
        _codes.Dispose();
    }

    // A slot is a hash cut to the table's bits or is masked, a node is a slot or less than 256 past them, and a probe ends
    // because at most half of the slots are taken.
    [MethodImpl(Hot.Loop)]
    private unsafe (int Consumed, int Count) Walk(ReadOnlySpan<byte> input, Span<int> tokens)
    {
        fixed (byte* start = input)
        fixed (uint* keys = _keys.Array)
        {
            byte* next = start;
            byte* end = start + input.Length;
            (uint node, ulong hash, int count) = ((uint)_node, _hash, 0);
            int shift = 64 - BitOperations.Log2((uint)_slots);
            while (next < end)
            {
                uint value = *next++;
                uint key = (node << 8) + value + 1;
                hash = (hash + value + 256) * Multiplier;
                uint slot = (uint)(hash >> shift);
                while (keys[slot] != key && keys[slot] != 0)
                {
                    slot = (slot + 1) & (uint)(_slots - 1);
                }

                if (keys[slot] == key)
                {
                    node = slot;
                    continue;
                }

                if (!IsFull)
                {
                    keys[slot] = key;
                    _codes.Array[slot] = Next++;
                }

                tokens[count++] = (_codes.Array[node] << 8) | (int)value;
                value = _space.HoldsBytes ? value : 0;
                (node, hash) = ((uint)_slots + value, value * Multiplier);
                if (count == tokens.Length)
                {
                    break;
                }
            }

            (_node, _hash) = ((int)node, hash);
            return ((int)(next - start), count);
        }
    }
}
