using CsCheck;

namespace TextCompression.Tests.Primitives;

public class BitStreamTests
{
    [Fact]
    public void Fields_of_any_width_come_back() =>
        Gen.Select(Gen.ULong, Gen.Int[0, BitWriter.MaxBits], (value, bits) => (Value: value & ((1UL << bits) - 1), Bits: bits))
            .Array[0, 300].ForAll(fields =>
            {
                using ByteBuffer buffer = new();
                BitWriter writer = new(buffer);
                foreach ((ulong value, int bits) in fields)
                {
                    writer.Write(value, bits);
                }

                Assert.Equal(fields.Sum(field => field.Bits), writer.Finish());
                BitReader reader = new(buffer.Span);
                foreach ((ulong value, int bits) in fields)
                {
                    Assert.Equal(value, reader.Read(bits));
                }

                reader.Finish();
            });

    [Fact]
    public void The_first_bit_is_the_top_bit_of_the_first_byte()
    {
        using ByteBuffer buffer = new();
        BitWriter writer = new(buffer);
        writer.Write(0b101, 3);
        writer.Write(0b1111_0001, 8);
        writer.Finish();
        Assert.Equal([0b1011_1110, 0b0010_0000], buffer.ToArray());
    }

    [Theory]
    [InlineData(8)]
    [InlineData(17)]
    public void Stopping_early_or_late_is_damage(int bits) => Assert.Throws<CompressionException>(() =>
    {
        BitReader reader = new([1, 2]);
        reader.Read(bits);
        reader.Finish();
    });
}
