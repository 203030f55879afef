using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.LempelZiv.Window;

/// <summary>Bytes that repeat those a distance back. In a parse, one byte at no distance is a literal.</summary>
internal readonly record struct Match(int Length, int Distance)
{
    public static Match Literal => new(1, 0);

    public bool IsLiteral => Distance == 0;

    /// <summary>Checks the match and writes it. Bytes after it may be overwritten too, within the destination.</summary>
    [MethodImpl(Hot.Inline)]
    public void CopyTo(Span<byte> destination, int position)
    {
        const int Step = 2 * sizeof(ulong);
        if (Distance < sizeof(ulong) || Distance > position || (uint)Length + Step > destination.Length - position)
        {
            CopyWithCare(destination, position, Length, Distance);
            return;
        }

        // The source starts inside the block, as Distance <= position, and the steps end before position + Length + Step.
        ref byte target = ref destination[position];
        nint offset = 0;
        do
        {
            CopyWord(ref Unsafe.Add(ref target, offset), Distance);
            CopyWord(ref Unsafe.Add(ref target, offset + sizeof(ulong)), Distance);
        }
        while ((offset += Step) < Length);
    }

    /// <summary>The match as a trace shows it: the distance, then the length.</summary>
    public override string ToString() => $"({Distance},{Length})";

    [MethodImpl(Hot.Inline)]
    private static void CopyWord(ref byte target, nint distance) =>
        Unsafe.WriteUnaligned(ref target, Unsafe.ReadUnaligned<ulong>(ref Unsafe.Subtract(ref target, distance)));

    [MethodImpl(Hot.Loop)]
    private static void CopyWithCare(Span<byte> destination, int position, int length, int distance)
    {
        if (distance > position || length > destination.Length - position)
        {
            throw Failure.Corrupt(distance > position
                ? "a match starts before its block"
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
