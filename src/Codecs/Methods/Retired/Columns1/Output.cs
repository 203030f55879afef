using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>The text that the decoder has written so far.</summary>
internal unsafe struct Output(byte* start, int capacity)
{
    /// <summary>Short runs are copied as one piece of this size, so that much must be readable at every source.</summary>
    public const int Slack = 32;

    public readonly byte* Start = start;

    public int Length { get; private set; }

    public readonly bool IsFull => Length == capacity;

    /// <summary>Appends a run that lies outside the output, or in the part that is written.</summary>
    [MethodImpl(Hot.Inline)]
    public void Append(byte* source, int count)
    {
        // A source within the output starts before the target, so the room for the one is room for the other.
        if (count <= Slack && capacity - Length >= Slack)
        {
            Half low = Unsafe.ReadUnaligned<Half>(source), high = Unsafe.ReadUnaligned<Half>(source + sizeof(Half));
            Unsafe.WriteUnaligned(Start + Length, low);
            Unsafe.WriteUnaligned(Start + Length + sizeof(Half), high);
        }
        else
        {
            Copy(source, count, Start + Length, capacity - Length);
        }

        Length += count;
    }

    [MethodImpl(Hot.Loop)]
    private static void Copy(byte* source, int count, byte* target, int room)
    {
        if (!new ReadOnlySpan<byte>(source, count).TryCopyTo(new Span<byte>(target, room)))
        {
            throw Failure.Corrupt("the lines are longer than their block");
        }
    }

    [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Size = Slack / 2)]
    private struct Half;
}
