using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// The states of all contexts, found by hash. A slot is a key and the seven states of three decisions in a row; two slots
/// share a cache line, and a newcomer replaces the less used one.
/// </summary>
internal readonly unsafe struct SlotTable(Arena arena, int lineBits, int contextCount)
{
    public const int SlotInts = 8;

    private readonly int* _lines = arena.Zeroed<int>((2 * SlotInts) << lineBits);
    private readonly uint* _keys = arena.Zeroed<uint>(contextCount);

    /// <summary>Starts to load the line of each context. Other work before <see cref="Claim"/> hides the cache misses.</summary>
    [MethodImpl(Hot.Loop)]
    public void Request(uint* contexts, uint path)
    {
        uint* keys = _keys;
        int* lines = _lines;
        int shift = 32 - lineBits;
        for (nint index = 0, count = contextCount; index < count; index++)
        {
            uint key = keys[index] = Hash(contexts[index], (path << 6) + (uint)index);
            Prefetch.Line(lines + ((nuint)(key >> shift) * 2 * SlotInts));
        }
    }

    /// <summary>
    /// Finds or makes the slots that were requested, with masks in place of branches that no predictor could learn.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Claim(int** slots)
    {
        uint* keys = _keys;
        int* lines = _lines;
        int shift = 32 - lineBits;
        for (nint index = 0, count = contextCount; index < count; index++)
        {
            int key = (int)keys[index];
            int* line = lines + ((nuint)((uint)key >> shift) * 2 * SlotInts);
            int inFirst = line[0] == key ? 1 : 0, inSecond = line[SlotInts] == key ? 1 : 0;
            int secondIsWeaker = (ContextState.Age(line[SlotInts + 1]) - ContextState.Age(line[1])) >>> 31;
            long* slot = (long*)(slots[index] = line + ((uint)(inSecond | (secondIsWeaker & ~inFirst)) * SlotInts));
            long keep = -(inFirst | inSecond);
            slot[0] &= keep;
            slot[1] &= keep;
            slot[2] &= keep;
            slot[3] &= keep;
            *(int*)slot = key;
        }
    }
}
