using static System.Buffers.Binary.BinaryPrimitives;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// xz's branch filters store the target of a call as an address, which repeats, where the code has a distance. Each method
/// here turns that back for one processor. They act on whatever looks like a call, in text too.
/// </summary>
internal static class XzBranches
{
    /// <summary>Restores the instruction at an address, and says whether it was a call.</summary>
    public delegate bool Restorer(Span<byte> instruction, uint address);

    public static bool PowerPc(Span<byte> instruction, uint address)
    {
        const uint Target = 0x03FF_FFFC, BranchAndLink = 0x4800_0001;
        uint word = ReadUInt32BigEndian(instruction);
        bool isCall = (word & ~Target) == BranchAndLink;
        WriteUInt32BigEndian(instruction, isCall ? Lower(word, Target, address) : word);
        return isCall;
    }

    // The processor reads two instructions ahead, and counts from there.
    public static bool Arm(Span<byte> instruction, uint address)
    {
        const uint Target = 0x00FF_FFFF, BranchAndLink = 0xEB00_0000;
        uint word = ReadUInt32LittleEndian(instruction);
        bool isCall = (word & ~Target) == BranchAndLink;
        WriteUInt32LittleEndian(instruction, isCall ? Lower(word, Target, (address + 8) >> 2) : word);
        return isCall;
    }

    // A call is two halves, each with eleven bits of the target.
    public static bool ArmThumb(Span<byte> instruction, uint address)
    {
        const uint Half = 0x07FF, FirstHalf = 0xF000, SecondHalf = 0xF800;
        uint first = ReadUInt16LittleEndian(instruction), second = ReadUInt16LittleEndian(instruction[2..]);
        if ((first & ~Half) != FirstHalf || (second & ~Half) != SecondHalf)
        {
            return false;
        }

        uint distance = (((first & Half) << 11) | (second & Half)) - ((address + 4) >> 1);
        WriteUInt16LittleEndian(instruction, (ushort)(FirstHalf | ((distance >> 11) & Half)));
        WriteUInt16LittleEndian(instruction[2..], (ushort)(SecondHalf | (distance & Half)));
        return true;
    }

    // Only calls whose target fits 23 bits with its sign were changed.
    public static bool Sparc(Span<byte> instruction, uint address)
    {
        const uint Target = 0x3FFF_FFFF, Call = 0x4000_0000;
        uint word = ReadUInt32BigEndian(instruction);
        bool isCall = word == (Call | (Signed(word, bits: 23) & Target));
        WriteUInt32BigEndian(instruction, isCall ? Call | (Signed(word - (address >> 2), bits: 23) & Target) : word);
        return isCall;
    }

    // Besides calls, ADRP was changed where its count of 4 KB pages fits 18 bits with its sign. That count lies in two pieces.
    public static bool Arm64(Span<byte> instruction, uint address)
    {
        const uint Target = 0x03FF_FFFF, BranchAndLink = 0x9400_0000, Opcode = 0x9F00_0000, Adrp = 0x9000_0000;
        const uint Register = 0x1F, Pages = 0x1F_FFFF;
        uint word = ReadUInt32LittleEndian(instruction), pages = ((word >> 29) & 3) | ((word >> 3) & Pages & ~3u);
        if ((word & ~Target) == BranchAndLink)
        {
            WriteUInt32LittleEndian(instruction, Lower(word, Target, address >> 2));
            return true;
        }

        if ((word & Opcode) != Adrp || pages != (Signed(pages, bits: 18) & Pages))
        {
            return false;
        }

        pages = Signed(pages - (address >> 12), bits: 18) & Pages;
        WriteUInt32LittleEndian(instruction, Adrp | ((pages & 3) << 29) | ((pages & ~3u) << 3) | (word & Register));
        return true;
    }

    // A bundle is a template of five bits, which says which of its three slots of 41 bits hold branches.
    public static bool Itanium(Span<byte> bundle, uint address)
    {
        const int TemplateBits = 5, SlotBits = 41, TargetAt = 13, SignAt = 36, OpcodeAt = 37, KindAt = 9, Call = 5;
        const ulong Target = 0xF_FFFF;
        int firstBranch = (bundle[0] & 0x1E) switch { 0x16 => 0, 0x12 => 1, 0x10 or 0x18 or 0x1C => 2, _ => 3 };
        for (int start = TemplateBits + (firstBranch * SlotBits); start < 8 * bundle.Length; start += SlotBits)
        {
            int at = Math.Min(start / 8, bundle.Length - sizeof(ulong)), shift = start - (8 * at);
            ulong word = ReadUInt64LittleEndian(bundle[at..]), slot = word >> shift;
            if (((slot >> OpcodeAt) & 15) == Call && ((slot >> KindAt) & 7) == 0)
            {
                ulong target = ((slot >> TargetAt) & Target) | (((slot >> SignAt) & 1) << 20);
                ulong change = target ^ (target - (address >> 4));
                change = ((change & Target) << TargetAt) | (((change >> 20) & 1) << SignAt);
                WriteUInt64LittleEndian(bundle[at..], word ^ (change << shift));
            }
        }

        return true;
    }

    /// <summary>The number in the lowest bits, with its sign copied into all the others.</summary>
    public static uint Signed(uint value, int bits) => (uint)((int)(value << (32 - bits)) >> (32 - bits));

    /// <summary>Subtracts within one field of a word.</summary>
    private static uint Lower(uint word, uint field, uint amount) => (word & ~field) | ((word - amount) & field);
}
