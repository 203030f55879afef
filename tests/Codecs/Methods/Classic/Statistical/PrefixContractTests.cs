using TextCompression.Codecs.Methods.Classic.Runs;
using TextCompression.Codecs.Methods.Classic.Statistical;

namespace TextCompression.Tests.Methods.Classic.Statistical;

/// <summary>What all the methods that are built on prefix codes promise, under each kind of option.</summary>
public class PrefixContractTests
{
    private static readonly Dictionary<string, (Method Method, OptionValues Options)> Variants = new()
    {
        ["Huffman"] = (new Huffman(), OptionValues.None),
        ["ShannonFano"] = (new ShannonFano(), OptionValues.None),
        ["FixedLength"] = (new FixedLength(), OptionValues.None),
        ["RepeatedHuffman"] = (new RepeatedHuffman(), OptionValues.None),
        ["AdaptiveHuffman"] = (new AdaptiveHuffman(), OptionValues.None),
        ["ModifiedRunLength"] = (new ModifiedRunLength(), OptionValues.None),
        ["Gamma"] = (new UniversalCode(), OptionValues.None),
        ["Delta"] = (new UniversalCode(), OptionValues.None.With(UniversalCode.Code, "Delta")),
        ["Omega"] = (new UniversalCode(), OptionValues.None.With(UniversalCode.Code, "Omega")),
        ["Golomb"] = (new UniversalCode(), OptionValues.None.With(UniversalCode.Code, "Golomb")),
        ["ChansonPang"] = (new ChansonPang(), OptionValues.None),
        ["ChansonPang, longest codes"] = (new ChansonPang(), ChansonPangTests.Options(1, shift: false)),
        ["ChansonPang, case shift"] = (new ChansonPang(), ChansonPangTests.Options(5, shift: true)),
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_bytes_come_back(string name)
    {
        (Method method, OptionValues options) = Variants[name];
        MethodSettings settings = new() { Options = options };
        Samples.AnyBytes.ForAll(bytes => method.AssertRoundTrip(bytes, settings), cases: 60);
        byte[][] hardCases = [Fibonacci(), Uneven(), Samples.Prose(16_383, 1), Samples.Prose(16_384, 1)];
        foreach (byte[] bytes in Samples.EdgeCases.Concat(hardCases))
        {
            method.AssertRoundTrip(bytes, settings);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Damage_is_corrupt_data_or_other_bytes(string name)
    {
        (Method method, OptionValues options) = Variants[name];
        foreach (byte[] bytes in (byte[][])[[], Samples.Log(300, 1), Samples.Prose(5000, 2), Samples.Log(17_000, 3)])
        {
            method.AssertSurvivesDamage(bytes, new() { Options = options });
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_trace_covers_the_input_and_adds_up_to_the_payload(string name)
    {
        (Method method, OptionValues options) = Variants[name];
        byte[][] inputs = [[], [7], Samples.Repeat("a", 20_000), Samples.Prose(20_000, 4), Samples.Random(600, 5)];
        foreach (byte[] bytes in inputs)
        {
            (Inspection inspection, List<CodedToken> tokens) = method.Inspect(bytes, options);
            Assert.Equal(inspection.PayloadBits, tokens.Sum(token => (long)token.Code.Length));
            Assert.Equal(bytes.Length, tokens.Aggregate(0, (end, token) => token.Offset == end ? end + token.Length : -1));

            string bits = string.Concat(method.Pack(bytes, new() { Options = options }).Select(value => Notation.Bits(value, 8)));
            string padding = new('0', (int)-inspection.PayloadBits & 7);
            Assert.EndsWith(string.Concat(tokens.Select(token => token.Code)) + padding, bits, StringComparison.Ordinal);

            string[] codes = [.. inspection.Table.Select(entry => entry.Code).Order(StringComparer.Ordinal)];
            Assert.DoesNotContain(codes.Zip(codes.Skip(1)), pair => pair.Second.StartsWith(pair.First, StringComparison.Ordinal));
        }
    }

    // The counts that give the deepest tree for their total.
    private static byte[] Fibonacci()
    {
        List<byte> bytes = [];
        for ((int symbol, int count, int next) = (0, 1, 1); symbol < 24; (symbol, count, next) = (symbol + 1, next, count + next))
        {
            bytes.AddRange(Enumerable.Repeat((byte)symbol, count));
        }

        return [.. bytes];
    }

    // Lanes of equal length in bytes whose lengths in bits are far apart.
    private static byte[] Uneven() => [.. Samples.Random(5000, 1), .. Samples.Repeat("a", 30_000), .. Samples.Prose(9001, 2)];
}
