using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Runs;

internal sealed class RunLength() : Method(
    23, "RunLength", MethodFamily.Runs, "Writes a count and a byte for each run of equal bytes.")
{
    private const int LongestRun = byte.MaxValue;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        int start = destination.Length;
        WriteRuns(source, destination);
        if (settings.Inspection is { } inspection)
        {
            Report(destination.Span[start..], inspection);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        int written = 0;
        for (int next = 1; next < source.Length; next += 2)
        {
            (int count, byte value) = (source[next - 1], source[next]);
            if ((uint)(count - 1) >= (uint)(destination.Length - written))
            {
                throw Failure.Corrupt("a run is empty or passes the end of its block");
            }

            if (count == 1)
            {
                destination[written] = value;
            }
            else
            {
                destination.Slice(written, count).Fill(value);
            }

            written += count;
        }

        if (written != destination.Length || source.Length % 2 != 0)
        {
            throw Failure.Corrupt("the runs do not end where their block does");
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void WriteRuns(ReadOnlySpan<byte> source, ByteBuffer destination)
    {
        for (int position = 0; position < source.Length;)
        {
            Span<byte> room = destination.Reserve(2);
            int used = 0;
            for (; position < source.Length && used + 1 < room.Length; used += 2)
            {
                int start = position;
                byte value = source[position++];
                while (position < source.Length && source[position] == value && position - start < LongestRun)
                {
                    position++;
                }

                room[used] = (byte)(position - start);
                room[used + 1] = value;
            }

            destination.Advance(used);
        }
    }

    private static void Report(ReadOnlySpan<byte> runs, Inspection inspection)
    {
        inspection.PayloadBits = 8L * runs.Length;
        for (int offset = 0; inspection.Trace is not null && !runs.IsEmpty; offset += runs[0], runs = runs[2..])
        {
            string code = Notation.Bits(runs[0], 8) + Notation.Bits(runs[1], 8);
            inspection.Trace(new(offset, runs[0], $"{runs[0]}×{Notation.Printable(runs[1..2])}", code));
        }
    }
}
