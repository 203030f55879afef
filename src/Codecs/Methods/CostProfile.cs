using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods;

/// <summary>Where in its text a block's packed bytes were spent, as a decoder reports it record by record.</summary>
internal sealed class CostProfile : IDisposable
{
    private readonly ByteBuffer _milestones = new();
    private Milestone _segmentStart;
    private double _bytesPerLiteral;

    /// <summary>The end of each record, in order.</summary>
    public ReadOnlySpan<Milestone> Milestones => MemoryMarshal.Cast<byte, Milestone>(_milestones.Span);

    /// <summary>Literals are packed apart from the records that use them, so each is charged the average.</summary>
    public void StartSegment(int literals, int packedLiterals)
    {
        _segmentStart = Milestones is [.., Milestone last] ? last : default;
        _bytesPerLiteral = packedLiterals / Math.Max(1.0, literals);
    }

    /// <summary>Takes the totals since the start of the segment.</summary>
    public void EndRecord(int textBytes, long codedBits, int literals)
    {
        Milestone end =
            new(_segmentStart.End + textBytes, _segmentStart.Spent + (codedBits / 8.0) + (literals * _bytesPerLiteral));
        Unsafe.WriteUnaligned(ref _milestones.Append(Unsafe.SizeOf<Milestone>())[0], end);
    }

    public void Dispose() => _milestones.Dispose();

    /// <summary>A place in the text, and the packed bytes spent before it.</summary>
    internal readonly record struct Milestone(int End, double Spent);
}
