using System.Buffers.Binary;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// A change that xz makes to a block before LZMA2 (the .xz file format, 5.3). The library's own filters lose their place
/// between two reads, and then give wrong bytes.
/// </summary>
internal abstract class XzFilter
{
    public const long Lzma2 = 0x21;

    private const long Delta = 3, X86 = 4, PowerPc = 5, Itanium = 6, Arm = 7, ArmThumb = 8, Sparc = 9, Arm64 = 10, RiscV = 11;

    public static XzFilter Create(long id, ReadOnlySpan<byte> properties)
    {
        XzFields.Require(id != Lzma2, "chain of filters");
        return id switch
        {
            Delta => properties is [byte less] ? new DeltaFilter(less + 1) : throw BadProperties(),
            X86 => new XzX86Filter(StartOf(properties, alignment: 1)),
            PowerPc => new BranchFilter(StartOf(properties, 4), width: 4, step: 4, XzBranches.PowerPc),
            Itanium => new BranchFilter(StartOf(properties, 16), width: 16, step: 16, XzBranches.Itanium),
            Arm => new BranchFilter(StartOf(properties, 4), width: 4, step: 4, XzBranches.Arm),
            ArmThumb => new BranchFilter(StartOf(properties, 2), width: 4, step: 2, XzBranches.ArmThumb),
            Sparc => new BranchFilter(StartOf(properties, 4), width: 4, step: 4, XzBranches.Sparc),
            Arm64 => new BranchFilter(StartOf(properties, 4), width: 4, step: 4, XzBranches.Arm64),
            _ => throw new CompressionException(
                CompressionError.UnknownFormat,
                $"It needs xz's {(id == RiscV ? "RISC-V filter" : $"filter 0x{id:X}")}, which is not supported. Use xz -d."),
        };
    }

    /// <summary>Restores the next bytes in place, and returns how many are done. The rest are given again, with more.</summary>
    public abstract int Undo(Span<byte> bytes);

    /// <summary>The address that a branch filter gives to the block's first byte.</summary>
    private static uint StartOf(ReadOnlySpan<byte> properties, int alignment) =>
        properties.IsEmpty ? 0
        : properties.Length == sizeof(uint) && properties[0] % alignment == 0
            ? BinaryPrimitives.ReadUInt32LittleEndian(properties)
        : throw BadProperties();

    private static CompressionException BadProperties() => Failure.Corrupt("an xz filter's properties are not valid");

    /// <summary>Each byte is stored as its difference from the one a distance before it.</summary>
    private sealed class DeltaFilter(int distance) : XzFilter
    {
        private readonly byte[] _last = new byte[distance];
        private int _next;

        public override int Undo(Span<byte> bytes)
        {
            foreach (ref byte value in bytes)
            {
                value = _last[_next] += value;
                _next = _next + 1 == _last.Length ? 0 : _next + 1;
            }

            return bytes.Length;
        }
    }

    /// <summary>For processors whose instructions are aligned.</summary>
    private sealed class BranchFilter(uint address, int width, int step, XzBranches.Restorer restore) : XzFilter
    {
        private uint _address = address;

        public override int Undo(Span<byte> bytes)
        {
            int done = 0;
            while (done + width <= bytes.Length)
            {
                done += restore(bytes.Slice(done, width), _address + (uint)done) ? width : step;
            }

            _address += (uint)done;
            return done;
        }
    }
}
