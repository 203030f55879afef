using CsCheck;
using TextCompression.Codecs.Methods.Modeling.Mixing;

namespace TextCompression.Tests.Methods.Modeling;

public class ContextMixingTests
{
    private static readonly ContextMixing Method = new();

    private static readonly Gen<string> AwkwardField = Gen.OneOf(
        Gen.OneOf(
            "", "007", "-0", "1.50", "1e5", "24:61:61", "0xDeadBEEF", "1.", ".5", "1..2", "0", "\"", "\"a,\nb\"", "   ", "é", "\0",
            "99999999999999999", "00000000000000000", "1.2.3.4.5.6.7.8.9.0.1.2.3.4.5.6.7.8.9.", new string('9', 30)),
        Gen.Long.Select(value => $"{value}"),
        Gen.Int[0, 120].Select(value => $"{value}"));

    private static readonly Gen<byte[]> AwkwardLines = Gen.Select(
        AwkwardField.Array[0, 5].Array[0, 80], Gen.OneOf(",", " ", "\t", "|", ":"), Gen.OneOf("\n", "\r\n", "\r"),
        (lines, delimiter, end) => Samples.Utf8(string.Join(end, lines.Select(fields => string.Join(delimiter, fields)))));

    [Fact]
    public void EdgeCasesComeBack()
    {
        foreach (byte[] original in Samples.EdgeCases)
        {
            Method.AssertRoundTrip(original[..Math.Min(original.Length, 12_000)]);
        }
    }

    [Fact]
    public void AnyBytesComeBack() => Samples.AnyBytes.ForAll(original => Method.AssertRoundTrip(original), cases: 30);

    [Fact]
    public void AwkwardFieldsComeBack() => AwkwardLines.ForAll(original => Method.AssertRoundTrip(original), cases: 40);

    [Fact]
    public void DamageIsSurvived()
    {
        Method.AssertSurvivesDamage(Samples.Log(1000, 1), trials: 60);
        Method.AssertSurvivesDamage(Samples.Prose(600, 2), trials: 40);
    }
}
