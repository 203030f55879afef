using TextCompression.Codecs.Methods.Classic.Statistical;

namespace TextCompression.Tests.Methods.Classic.Statistical;

public class ArithmeticTests
{
    private readonly Arithmetic _method = new();

    [Fact]
    public void Any_bytes_come_back()
    {
        Samples.AnyBytes.ForAll(bytes => _method.AssertRoundTrip(bytes), cases: 500);
        Assert.All(Samples.EdgeCases, bytes => _method.AssertRoundTrip(bytes));
    }

    [Fact]
    public void Bytes_rarer_than_one_unit_keep_a_share() =>
        _method.AssertRoundTrip([.. new byte[300_000], .. Enumerable.Range(0, 256).Select(value => (byte)value)]);

    [Fact]
    public void Damage_is_corrupt_data() => _method.AssertSurvivesDamage(Samples.Prose(2000, 1), trials: 1000);

    [Fact]
    public void The_trace_gives_each_symbol_its_interval()
    {
        (Inspection inspection, List<CodedToken> tokens) = _method.Inspect(Samples.Utf8("abac"));
        string[] intervals = ["[0, 0.5)", "[0.5, 0.75)", "[0, 0.5)", "[0.75, 1)"];
        Assert.Equal(intervals.Select((interval, offset) => new CodedToken(offset, 1, interval, null)), tokens);
        Assert.Equal([('a', 2L), ('b', 1L), ('c', 1L)], inspection.Table.Select(entry => ((char)entry.Bytes[0], entry.Count)));
        Assert.Equal(8, inspection.PayloadBits);
    }

    [Theory]
    [InlineData("alice29.txt", 4.5677)]
    [InlineData("asyoulik.txt", 4.8081)]
    [InlineData("lcet10.txt", 4.6691)]
    [InlineData("plrabn12.txt", 4.5314)]
    public void The_payload_is_within_a_fifth_of_a_percent_of_the_entropy(string file, double entropy)
    {
        byte[] text = Corpus.Read("prose/" + file);
        Inspection inspection = new();
        _method.Pack(text, new() { Inspection = inspection });
        Assert.InRange(inspection.PayloadBits.Value / (entropy * text.Length), 0.9999, 1.002);
    }
}
