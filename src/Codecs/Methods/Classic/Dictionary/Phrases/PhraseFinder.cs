using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>
/// Finds the longest symbol that starts at every position of a text, in time that does not depend on the phrases' lengths.
/// It is an Aho-Corasick automaton of the reversed phrases, run from the end of the text to its start.
/// </summary>
/// <remarks>
/// A state is a string that ends some phrase. The first 256 states are the single bytes; any other is numbered by its slot in a
/// hash table of edges. <see cref="Symbols.MaxTextBytes"/> keeps that number within 23 bits, and so an edge within 31.
/// </remarks>
internal sealed class PhraseFinder
{
    private const int ByteStates = 256;

    private readonly State[] _states;
    private readonly ushort[] _longest;
    private readonly int _shift;

    [MethodImpl(Hot.Loop)]
    public PhraseFinder(byte[][] texts)
    {
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)Symbols.TotalLength(texts) * 3 / 2);
        _shift = 32 - BitOperations.Log2((uint)slots);
        _states = new State[ByteStates + slots];
        _longest = new ushort[_states.Length];
        Shorter = new ushort[texts.Length];
        for (int value = 0; value < ByteStates; value++)
        {
            _longest[value] = (ushort)value;
        }

        AddPhrases(texts);
    }

    /// <summary>For each phrase, the longest other symbol that it starts with. Following these ends at a byte.</summary>
    public ushort[] Shorter { get; }

    [MethodImpl(Hot.Loop)]
    public void FindLongest(ReadOnlySpan<byte> text, Span<ushort> longest)
    {
        if (text.IsEmpty)
        {
            return;
        }

        State[] states = _states;
        int state = longest[text.Length - 1] = text[^1];
        for (int position = text.Length - 2; position >= 0; position--)
        {
            state = Prepend(states, _shift, state, text[position]);
            longest[position] = _longest[state];
        }
    }

    /// <summary>The longest state that the byte and a start of the given state make together.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Prepend(State[] states, int shift, int state, byte value)
    {
        while (true)
        {
            int slot = Find(states, shift, Edge(state, value));
            if (states[slot].Edge != 0)
            {
                return slot;
            }

            if (state < ByteStates)
            {
                return value;
            }

            state = states[state].Fallback;
        }
    }

    /// <summary>Never zero, which marks a free slot.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Edge(int state, byte value) => (state << 8) + value + 1;

    /// <summary>The slot that holds an edge, or the free one that it would take.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Find(State[] states, int shift, int edge)
    {
        int slot = ByteStates + (int)(((uint)edge * 0x9E3779B1) >> shift);
        while (states[slot].Edge != edge && states[slot].Edge != 0)
        {
            slot = slot + 1 < states.Length ? slot + 1 : ByteStates;
        }

        return slot;
    }

    /// <summary>Grows all phrases together, a byte at a time, because a state's fallback is among the shorter states.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddPhrases(byte[][] texts)
    {
        int[] growing = new int[texts.Length];
        int[] reached = new int[texts.Length];
        int count = 0;
        for (int symbol = Symbols.FirstEntry; symbol < texts.Length; symbol++)
        {
            growing[count++] = symbol;
            reached[symbol] = texts[symbol][^1];
        }

        for (int length = 2; count > 0; length++)
        {
            ReadOnlySpan<int> symbols = growing.AsSpan(0, count);
            count = 0;
            foreach (int symbol in symbols)
            {
                int state = reached[symbol] = AddState(reached[symbol], texts[symbol][^length]);
                if (length < texts[symbol].Length)
                {
                    growing[count++] = symbol;
                }
                else
                {
                    Shorter[symbol] = _longest[_states[state].Fallback];
                    _longest[state] = (ushort)symbol;
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int AddState(int parent, byte value)
    {
        int slot = Find(_states, _shift, Edge(parent, value));
        if (_states[slot].Edge == 0)
        {
            int fallback = parent < ByteStates ? value : Prepend(_states, _shift, _states[parent].Fallback, value);
            _states[slot] = new State { Edge = Edge(parent, value), Fallback = fallback };
            _longest[slot] = _longest[fallback];
        }

        return slot;
    }

    private struct State
    {
        /// <summary>The state that lacks this one's first byte, and that byte.</summary>
        public int Edge;

        /// <summary>The longest other state that this one starts with.</summary>
        public int Fallback;
    }
}
