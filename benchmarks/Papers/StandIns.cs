using System.Text;
using System.Text.RegularExpressions;

namespace TextCompression.Benchmarks.Papers;

/// <summary>Inputs of the kinds that the papers used and did not publish.</summary>
internal static partial class StandIns
{
    private const int Lines = 4000;

    /// <summary>The text of each of the library's own source files.</summary>
    public static string[] SourceFiles(Inputs inputs) =>
    [
        .. Directory.GetFiles(Path.Combine(inputs.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).Select(File.ReadAllText),
    ];

    /// <summary>The library's own error messages, in capitals as a 1976 teletype printed them.</summary>
    public static string[] Messages(Inputs inputs) =>
    [
        .. SourceFiles(inputs).SelectMany(file => Message().Matches(file), (_, match) => match.Groups[1].Value.ToUpperInvariant())
            .Distinct(),
    ];

    /// <summary>Lines as punched cards: in capitals, and cut or padded to one width, which a line end follows.</summary>
    public static byte[] Cards(IEnumerable<string> lines, int width) =>
        Bytes(lines.Select(line => line.ToUpperInvariant().PadRight(width)[..width] + "\n"));

    /// <summary>Eight integers of one to five digits on each line, each right-aligned in a field of that width.</summary>
    public static byte[] Integers(int width) =>
        Columns(8, random => $"{random.Next((int)Math.Pow(10, random.Next(1, 6)))}".PadLeft(width));

    public static byte[] Reals() =>
        Columns(5, random => $"{(random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 10)),13:0.000000E+00}");

    public static byte[] Bytes(params IEnumerable<string> parts) => Encoding.UTF8.GetBytes(string.Concat(parts));

    private static byte[] Columns(int count, Func<Random, string> field)
    {
        Random random = new(1);
        return Bytes(Enumerable.Range(1, Lines * count).Select(place => field(random) + (place % count == 0 ? '\n' : ' ')));
    }

    [GeneratedRegex("""Failure\.\w+\("([^"]{10,52})"\)""")]
    private static partial Regex Message();
}
