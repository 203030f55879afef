using System.Buffers.Binary;
using System.Numerics;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// The branch filter for x86, where any byte may start an instruction. A call or jump was changed only where its target is
/// near, and where the opcodes that were passed over just before it leave the change reversible.
/// </summary>
/// <param name="address">That of the block's first byte.</param>
internal sealed class XzX86Filter(uint address) : XzFilter
{
    private const int Width = 5, TargetBits = 25;
    private const byte Call = 0xE8, Jump = 0xE9;

    private uint _address = address;

    /// <summary>
    /// Bit n is set where the byte n + 1 places back is an opcode that was passed over, for the last three bytes.
    /// </summary>
    private int _passed;

    /// <summary>The same for those among them whose own target was near.</summary>
    private int _passedNear;

    public override int Undo(Span<byte> bytes)
    {
        int done = 0;
        while (done + Width <= bytes.Length)
        {
            bool isOpcode = bytes[done] is Call or Jump, isNear = isOpcode && IsNear(bytes[done + Width - 1]);
            if (isNear && _passedNear == 0 && BitOperations.PopCount((uint)_passed) <= 1)
            {
                Restore(bytes.Slice(done + 1, sizeof(uint)), _address + (uint)(done + Width));
                (done, _passed) = (done + Width, 0);
            }
            else
            {
                _passed = ((_passed << 1) | (isOpcode ? 1 : 0)) & 7;
                _passedNear = ((_passedNear << 1) | (isNear ? 1 : 0)) & 7;
                done++;
            }
        }

        _address += (uint)done;
        return done;
    }

    /// <summary>Whether the top byte of a target is only its sign.</summary>
    private static bool IsNear(byte top) => top is 0 or 0xFF;

    private void Restore(Span<byte> target, uint nextInstruction)
    {
        uint distance = BinaryPrimitives.ReadUInt32LittleEndian(target) - nextInstruction;

        // One of these bytes tops the target of the opcode that was passed over, and was flipped so as not to look near.
        int top = 16 - (8 * BitOperations.Log2((uint)_passed));
        if (_passed != 0 && IsNear((byte)(distance >> top)))
        {
            distance = (distance ^ ((0x100u << top) - 1)) - nextInstruction;
        }

        BinaryPrimitives.WriteUInt32LittleEndian(target, XzBranches.Signed(distance, TargetBits));
    }
}
