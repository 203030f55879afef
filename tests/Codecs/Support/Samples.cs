using System.Globalization;
using System.Text;
using CsCheck;

namespace TextCompression.Tests.Support;

/// <summary>Seeded inputs of the kinds that people bring, and of the kinds that break codecs.</summary>
internal static class Samples
{
    private static readonly string[] Words =
        ("the of and to a in is that it was for on are as with they at be this from have or by one had not but what all "
        + "were when we there can an your which their said if do River harbour lantern Morning quietly café naïve 東京")
        .Split(' ');

    public static Gen<byte[]> AnyBytes { get; } = Gen.OneOf(
        Gen.Byte.Array[0, 600],
        Gen.Byte[0, 3].Array[0, 2000],
        Gen.Select(Gen.Byte, Gen.Int[1, 400]).Array[0, 12].Select(runs =>
            runs.SelectMany(run => Enumerable.Repeat(run.Item1, run.Item2)).ToArray()),
        Gen.Select(Gen.Int[0, 6000], Gen.Int, Prose),
        Gen.Select(Gen.Int[0, 6000], Gen.Int, Log));

    public static IEnumerable<byte[]> EdgeCases =>
    [
        [], [0], [255], Utf8("a"), Utf8("ab"), Utf8("\r\n"), Utf8("                                 x  "),
        Repeat("a", 70_000), Repeat("abc", 70_000), Repeat("\0", 1000), Random(70_000, 1), Prose(70_000, 2), Log(70_000, 3),
        [.. Enumerable.Range(0, 256).Select(value => (byte)value)],
    ];

    public static byte[] Lines(int count, Func<int, string> line) =>
        Utf8(string.Concat(Enumerable.Range(0, count).Select(row => line(row) + "\n")));

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Repeat(string pattern, int length) => Fill(length, _ => pattern);

    public static byte[] Random(int length, int seed)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    public static byte[] Prose(int length, int seed)
    {
        Random random = new(seed);
        return Fill(length, _ =>
            Words[random.Next(1 + random.Next(Words.Length))] + random.Next(14) switch { 0 => ".\n", 1 => ", ", _ => " " });
    }

    public static byte[] Log(int length, int seed)
    {
        Random random = new(seed);
        DateTime time = new(2024, 2, 28, 23, 50, 0, DateTimeKind.Utc);
        return Fill(length, line =>
        {
            time = time.AddMilliseconds(random.Next(3000));
            return time.ToString("yyyy-MM-dd HH:mm:ss.fff ", CultureInfo.InvariantCulture) + random.Next(3) switch
            {
                0 => $"INFO request {line} from 10.0.{random.Next(4)}.{random.Next(256)} took {random.Next(900)} ms\n",
                1 => $"WARN cache miss for {Words[random.Next(Words.Length)]} id={random.Next():x8}\n",
                _ => $"INFO worker {random.Next(8)} is idle\n",
            };
        });
    }

    private static byte[] Fill(int length, Func<int, string> piece)
    {
        StringBuilder text = new();
        for (int index = 0; text.Length < length; index++)
        {
            text.Append(piece(index));
        }

        return Utf8(text.ToString())[..length];
    }
}
