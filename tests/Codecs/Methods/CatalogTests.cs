using CsCheck;
using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Methods;

/// <summary>What holds for every method, so that a new catalog line is tested with no more work.</summary>
public class CatalogTests
{
    public static TheoryData<string> Names => [.. MethodCatalog.All.Select(method => method.Name)];

    public static TheoryData<string> Traced =>
        [.. MethodCatalog.All.Where(method => method.HasTrace).Select(method => method.Name)];

    [Fact]
    public void Names_and_ids_are_unique()
    {
        Assert.Distinct(MethodCatalog.All.Select(method => method.Id));
        Assert.Distinct(MethodCatalog.All.Select(method => method.Name.ToUpperInvariant()));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_bytes_come_back(string name)
    {
        Method method = MethodCatalog.Get(name);
        Assert.All(Samples.EdgeCases, original => method.AssertRoundTrip(original));
        Gen.Select(Samples.AnyBytes, Gen.Enum<CompressionLevel>())
            .ForAll(sample => method.AssertRoundTrip(sample.Item1, new() { Level = sample.Item2 }), cases: 30);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Damage_is_corrupt_data_or_nothing(string name)
    {
        MethodCatalog.Get(name).AssertSurvivesDamage(Samples.Log(2000, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_method_can_follow_any_other(string name)
    {
        byte[] original = Samples.Prose(400, 1);
        Assert.All(MethodCatalog.All, first =>
            Assert.Equal(original, Containers.Read(Containers.Using($"{first.Name}+{name}").Write(original))));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_record_grows_by_at_most_one_byte(string name)
    {
        using RecordCodec codec = RecordCodec.For(MethodChain.Parse(name), MethodSettings.Default);
        Assert.All<byte[]>([[], [0xFF], Samples.Utf8("a\r\nb"), Samples.Random(40, 1), Samples.Prose(900, 1)], record =>
        {
            byte[] packed = codec.Compress(record).ToArray();
            Assert.InRange(packed.Length, 1, record.Length + 1);
            Assert.Equal(record, codec.Expand(packed).ToArray());
        });
    }

    [Theory]
    [MemberData(nameof(Traced))]
    public void A_trace_is_in_order_and_adds_up_to_the_payload(string name)
    {
        Assert.All([Samples.Prose(3000, 1), Samples.Random(500, 1), Samples.Repeat("a", 600)], original =>
        {
            (Inspection inspection, List<CodedToken> tokens) = MethodCatalog.Get(name).Inspect(original);
            Assert.Equal(tokens.Select(token => token.Offset).Order(), tokens.Select(token => token.Offset));
            Assert.All(tokens, token => Assert.InRange(token.Offset + token.Length, 0, original.Length));
            if (name != "Arithmetic")
            {
                Assert.Equal(inspection.PayloadBits, tokens.Sum(token => token.Code.Length));
            }
        });
    }
}
