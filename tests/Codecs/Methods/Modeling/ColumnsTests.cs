using System.Globalization;
using CsCheck;
using TextCompression.Codecs.Methods.Modeling.Columnar;

namespace TextCompression.Tests.Methods.Modeling;

public sealed class ColumnsTests
{
    private static readonly Columns Method = new();

    private static readonly string[] AwkwardFields =
    [
        "", " ", "0", "00", "007", "-0", "-007", "+5", "-", "--1", "1.50", "1.", ".5", "-0.0", "-0.01", "0.000", "1e5", "1E-5", "1,5",
        "999999999999999", "9999999999999999", "-999999999999999", "123456789012345678901234567890", "0.1234567890123456789",
        "   42", "                                   7", "24:61:61", "23:59:59", "0:00:00", "00:00:00.000000000", "1:02:03,4567890123",
        "12.30.45", "2024-02-29", "2023-02-29", "1899-12-31", "1900/01/01", "2155.12.31 23:59:59.9999999", "2156-01-01", "2024-01/01",
        "2024-12-01T7:08:09Z", "2024-12-01T", "2024-00-10", "deadBEEF01", "00ff", "00FF", "ff", "0x", "0x0", "0xFFFFFFFFFFFFFFFFF",
        "123e4567-e89b-12d3-a456-426614174000", "10.0.0.1", "10.0.0.01", "256.1.1.1", "1.2.3", "1.2.3.4.5", "255.255.255.255",
        "\"", "\"\"", "\"a,\"\"b\"\"\n2\"", "\"k\":true", "\"\\\"", "\\", "\0", "a\0b1", "\u0001", "\u0005x", "\r", "Feb", "東京7", "x-1",
    ];

    private static readonly Gen<string> Field = Gen.OneOf(
        Gen.OneOf(AwkwardFields),
        Gen.Long.Select(number => number.ToString(CultureInfo.InvariantCulture)),
        Gen.Int[-20, 1200].Select(number => number.ToString(CultureInfo.InvariantCulture)),
        Gen.Char["0123456789.:-aF x"].Array[0, 12].Select(characters => new string(characters)));

    /// <summary>Lines of one layout, whose columns each draw from a few fields, so that guesses and recalls occur.</summary>
    private static readonly Gen<byte[]> AwkwardLines = Gen.Select(
        Field.Array[1, 14].Array[1, 7],
        Gen.OneOf(",", "\t", " ", " took ", "", "\",\"", "|", "="),
        Gen.OneOf<string[]>(["\n"], ["\r\n"], ["\n", "\r\n", "\r", ""]),
        Gen.Int[1, 120],
        (columns, separator, ends, count) =>
        {
            Random random = new(count);
            return Samples.Utf8(string.Concat(Enumerable.Range(0, count).Select(_ =>
                string.Join(separator, columns.Select(fields => fields[random.Next(fields.Length)])) + ends[random.Next(ends.Length)])));
        });

    [Fact]
    public void Edge_cases_come_back()
    {
        foreach (byte[] original in Samples.EdgeCases)
        {
            Method.AssertRoundTrip(original);
        }
    }

    [Fact]
    public void Any_bytes_come_back() => Samples.AnyBytes.ForAll(original => Method.AssertRoundTrip(original));

    [Fact]
    public void Awkward_fields_come_back() => AwkwardLines.ForAll(original => Method.AssertRoundTrip(original), cases: 600);

    [Fact]
    public void Damage_is_corrupt_data()
    {
        Method.AssertSurvivesDamage(Samples.Log(20_000, 1), trials: 400);
        AwkwardLines.ForAll(original => Method.AssertSurvivesDamage(original, trials: 40), cases: 40);
    }
}
