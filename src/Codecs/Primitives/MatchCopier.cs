using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>Repeats earlier bytes, for the decoders that have a sliding window.</summary>
internal static class MatchCopier
{
    /// <summary>Checks the match and writes it. Bytes after it may be overwritten too, within the destination.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Copy(Span<byte> destination, int position, int length, int distance)
    {
        const int Step = 2 * sizeof(ulong);
        if (distance < sizeof(ulong) || distance > position || (uint)length + Step > destination.Length - position)
        {
            CopyWithCare(destination, position, length, distance);
            return;
        }

        // The source starts inside the block, as distance <= position, and the steps end before position + length + Step.
        ref byte target = ref destination[position];
        nint offset = 0;
        do
        {
            CopyWord(ref Unsafe.Add(ref target, offset), distance);
            CopyWord(ref Unsafe.Add(ref target, offset + sizeof(ulong)), distance);
        }
        while ((offset += Step) < length);
    }

    [MethodImpl(Hot.Inline)]
    private static void CopyWord(ref byte target, nint distance) =>
        Unsafe.WriteUnaligned(ref target, Unsafe.ReadUnaligned<ulong>(ref Unsafe.Subtract(ref target, distance)));

    [MethodImpl(Hot.Loop)]
    private static void CopyWithCare(Span<byte> destination, int position, int length, int distance)
    {
        if (distance > position || length > destination.Length - position)
        {
            throw Failure.Corrupt(distance > position
                ? "a match starts before its block or stream"
                : "a match passes the end of its block");
        }

        // What has been copied repeats with the same period, so each round can copy twice as much as the last.
        for (int start = position - distance, end = position + length; position < end;)
        {
            int count = Math.Min(position - start, end - position);
            destination.Slice(start, count).CopyTo(destination[position..]);
            position += count;
        }
    }
}
