namespace TextCompression.Fuzz;

/// <summary>
/// A round trip of 64 to 320 KB, grown from a short input so that each mutation still counts. An input is a byte for the length,
/// one for how often digits change, one for how often letters do, and lines. Runs of those lines make the text.
/// </summary>
internal sealed class LongRoundTripTarget(Method method) : Target
{
    private const int LongestRun = 12;

    private readonly RoundTripTarget _roundTrip = new(method);

    public override IEnumerable<byte[]> Seeds(GoldenFile file) => _roundTrip.Seeds(file)
        .Where(text => text.Length is > 200 and < 2000)
        .Select(text => (byte[])[(byte)(file.Original.Length % 64), 60, 2, .. text]);

    public override void Run(byte[] input)
    {
        if (input is [byte kilobytes, byte digitChanges, byte letterChanges, .. { Length: > 0 } text])
        {
            _roundTrip.Run(Grow(Lines(text), MaxLength + 2 + (kilobytes << 10), digitChanges, letterChanges));
        }
    }

    private static List<byte[]> Lines(byte[] text)
    {
        List<byte[]> lines = [];
        for (int start = 0; start < text.Length; start += lines[^1].Length)
        {
            int end = Array.IndexOf(text, (byte)'\n', start);
            lines.Add(end < 0 ? text[start..] : text[start..(end + 1)]);
        }

        return lines;
    }

    private static byte[] Grow(List<byte[]> lines, int length, int digitChanges, int letterChanges)
    {
        Random random = new(length);
        List<byte> text = [];
        for (int line = 0; text.Count < length; line = random.Next(LongestRun) == 0 ? random.Next(lines.Count) : line + 1)
        {
            // A line keeps what its last digit became, so that fields drift as counters and times do.
            byte[] source = lines[line % lines.Count];
            for (int index = 0; index < source.Length; index++)
            {
                bool endsNumber = IsDigit(source, index) && !IsDigit(source, index + 1);
                if (endsNumber && random.Next(256) < digitChanges)
                {
                    CountUp(source, index);
                }

                bool changes = char.IsAsciiLetterLower((char)source[index]) && random.Next(1024) < letterChanges;
                text.Add(changes ? (byte)('a' + random.Next(26)) : source[index]);
            }
        }

        return [.. text.Take(length)];
    }

    private static void CountUp(byte[] line, int last)
    {
        for (; IsDigit(line, last) && ++line[last] > '9'; last--)
        {
            line[last] = (byte)'0';
        }
    }

    private static bool IsDigit(byte[] line, int index) => (uint)index < line.Length && char.IsAsciiDigit((char)line[index]);
}
