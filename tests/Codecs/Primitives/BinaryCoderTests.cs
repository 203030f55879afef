using CsCheck;

namespace TextCompression.Tests.Primitives;

public sealed class BinaryCoderTests
{
    private static readonly Gen<(int Bit, int Probability)[]> Decisions =
        Gen.Select(Gen.Int[0, 1], Gen.OneOf(Gen.Int[1, 65535], Gen.Const(1), Gen.Const(65535))).Array[0, 400];

    [Fact]
    public void Decisions_come_back() => Decisions.ForAll(
        decisions =>
        {
            BinaryDecoder decoder = new(Encode(decisions));
            foreach ((int bit, int probability) in decisions)
            {
                Assert.Equal(bit, decoder.Decode(probability));
            }
        },
        cases: 500);

    [Fact]
    public void The_code_is_within_a_byte_of_the_information() => Decisions.ForAll(decisions =>
    {
        double bits = decisions.Sum(each => 16 - Math.Log2(each.Bit == 1 ? each.Probability : 65536 - each.Probability));
        Assert.InRange(Encode(decisions).Length, 0, (bits / 8) + 1.01);
    });

    [Fact]
    public void No_decisions_take_no_bytes() => Assert.Empty(Encode([]));

    private static byte[] Encode((int Bit, int Probability)[] decisions)
    {
        // The zero in front shows that trimming and carries stay within the coder's own bytes.
        using ByteBuffer packed = new();
        packed.Write(0);
        BinaryEncoder encoder = new(packed);
        foreach ((int bit, int probability) in decisions)
        {
            encoder.Encode(bit, probability);
        }

        encoder.Finish();
        Assert.Equal(0, packed.Span[0]);
        return packed.Span[1..].ToArray();
    }
}
