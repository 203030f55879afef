using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Runs;

/// <summary>Which runs of blanks are replaced by their count.</summary>
internal enum BlankScope
{
    All,

    /// <summary>Those that start or end a line.</summary>
    Edges,
}

/// <summary>
/// Fajman and Borgelt's segments: a byte that counts up to 15 blanks and up to 15 characters, then the characters.
/// </summary>
internal sealed class BlankSuppression() : Method(
    22, "BlankSuppression", MethodFamily.Runs, "Replaces runs of blanks by their count, in Fajman and Borgelt's segments.")
{
    public static readonly ChoiceOption<BlankScope> Scope = new(
        "Scope", "All runs of blanks (the default), or only those at the Edges of a line.");

    private const int MaxCount = 15;
    private const byte Blank = (byte)' ';

    public override IReadOnlyList<MethodOption> Options => [Scope];

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        int start = destination.Length;
        BlankScope scope = settings.Options.Get(Scope) ?? BlankScope.All;
        WriteSegments(source, destination, scope);
        if (settings.Inspection is { } inspection)
        {
            inspection.Choose(Scope, scope, settings.Options);
            Report(destination.Span[start..], inspection);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        while (!source.IsEmpty)
        {
            (int blanks, int characters) = Counts(source[0]);
            if (source[0] == 0 || characters >= source.Length || blanks + characters > destination.Length)
            {
                throw Failure.Corrupt("a segment is empty or passes the end of its block");
            }

            destination[..blanks].Fill(Blank);
            source.Slice(1, characters).CopyTo(destination[blanks..]);
            source = source[(1 + characters)..];
            destination = destination[(blanks + characters)..];
        }

        if (!destination.IsEmpty)
        {
            throw Failure.Corrupt("the segments end before their block does");
        }
    }

    private static (int Blanks, int Characters) Counts(byte header) => (header >> 4, header & MaxCount);

    [MethodImpl(Hot.Loop)]
    private static void WriteSegments(ReadOnlySpan<byte> source, ByteBuffer destination, BlankScope scope)
    {
        for (int position = 0, waiting = 0; position < source.Length || waiting > 0;)
        {
            (int runStart, int runEnd) = FindRun(source, position, scope);
            while (waiting > 0 || position < runStart)
            {
                int blanks = Math.Min(waiting, MaxCount);
                waiting -= blanks;
                int characters = waiting > 0 ? 0 : Math.Min(runStart - position, MaxCount);
                Span<byte> segment = destination.Append(1 + characters);
                segment[0] = (byte)((blanks << 4) | characters);
                source.Slice(position, characters).CopyTo(segment[1..]);
                position += characters;
            }

            (position, waiting) = (runEnd, runEnd - runStart);
        }
    }

    /// <summary>The next run of two or more blanks that is in scope, or an empty one at the end.</summary>
    private static (int Start, int End) FindRun(ReadOnlySpan<byte> source, int position, BlankScope scope)
    {
        while (source[position..].IndexOf("  "u8) is >= 0 and int distance)
        {
            int start = position + distance;
            position = start + 2;
            while (position < source.Length && source[position] == Blank)
            {
                position++;
            }

            if (scope == BlankScope.All || IsLineEdge(source, start - 1) || IsLineEdge(source, position))
            {
                return (start, position);
            }
        }

        return (source.Length, source.Length);
    }

    private static bool IsLineEdge(ReadOnlySpan<byte> source, int index) =>
        (uint)index >= (uint)source.Length || source[index] is (byte)'\n' or (byte)'\r';

    private static void Report(ReadOnlySpan<byte> segments, Inspection inspection)
    {
        inspection.PayloadBits = 8L * segments.Length;
        for (int offset = 0; inspection.Trace is not null && !segments.IsEmpty;)
        {
            (int blanks, int characters) = Counts(segments[0]);
            string code = string.Concat(segments[..(1 + characters)].ToArray().Select(value => Notation.Bits(value, 8)));
            inspection.Trace(new(offset, blanks + characters, $"{blanks}/{characters}", code));
            offset += blanks + characters;
            segments = segments[(1 + characters)..];
        }
    }
}
