using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.Modeling.Mixing.Hashing;

namespace TextCompression.Codecs.Methods.Modeling.Mixing;

/// <summary>
/// The tallies of all contexts, found by hash. A slot is a key and the seven tallies of three decisions in a row; two slots
/// share a cache line, and a newcomer replaces the less used one.
/// </summary>
internal readonly unsafe struct SlotTable(Arena arena, int lineBits, int contextCount)
{
    public const int SlotInts = 8;

    private readonly int* _lines = arena.Zeroed<int>((2 * SlotInts) << lineBits);
    private readonly uint* _keys = arena.Zeroed<uint>(contextCount);

    /// <summary>Finds a slot for each context. All lines are asked for first, so that their cache misses overlap.</summary>
    [MethodImpl(Hot.Loop)]
    public void Find(uint* contexts, uint path, int** slots)
    {
        uint* keys = _keys;
        int* lines = _lines;
        int shift = 32 - lineBits;
        nint count = contextCount;
        for (nint index = 0; index < count; index++)
        {
            uint key = keys[index] = Hash(contexts[index], (path << 6) + (uint)index);
            Lanes.Prefetch(slots[index] = lines + ((nuint)(key >> shift) * 2 * SlotInts));
        }

        for (nint index = 0; index < count; index++)
        {
            slots[index] = Claim(slots[index], (int)keys[index]);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int* Claim(int* first, int key)
    {
        int* second = first + SlotInts;
        int* slot = first + ((*second == key ? 1 : 0) * SlotInts);
        if (*slot != key)
        {
            slot = first + ((Tally.Age(second[1]) < Tally.Age(first[1]) ? 1 : 0) * SlotInts);
            Unsafe.InitBlock(slot, 0, SlotInts * sizeof(int));
            *slot = key;
        }

        return slot;
    }
}
