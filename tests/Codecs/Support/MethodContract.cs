namespace TextCompression.Tests.Support;

/// <summary>What every method promises, as checks that take the method and its settings.</summary>
internal static class MethodContract
{
    public static byte[] Pack(this Method method, byte[] original, MethodSettings settings = null)
    {
        // A method appends, so it must cope with a buffer that is not empty.
        using ByteBuffer packed = new();
        packed.Write(0xAA);
        method.Compress(original, packed, settings ?? MethodSettings.Default);
        Assert.Equal(0xAA, packed.Span[0]);
        return packed.Span[1..].ToArray();
    }

    public static byte[] Unpack(this Method method, byte[] packed, int length, bool portable = false)
    {
        const int Fence = 64;
        byte[] fenced = new byte[Fence + length + Fence];
        Array.Fill(fenced, (byte)0x5A);
        try
        {
            method.Expand(packed, fenced.AsSpan(Fence, length), new MethodSettings { Portable = portable });
            return fenced[Fence..^Fence];
        }
        finally
        {
            Assert.False(
                fenced.AsSpan(..Fence).ContainsAnyExcept((byte)0x5A) || fenced.AsSpan(^Fence..).ContainsAnyExcept((byte)0x5A),
                "The decoder wrote outside its destination.");
        }
    }

    /// <summary>The bytes come back, and the portable paths write and read the same ones as the tuned paths.</summary>
    public static void AssertRoundTrip(this Method method, byte[] original, MethodSettings settings = null)
    {
        settings ??= MethodSettings.Default;
        byte[] packed = method.Pack(original, settings);
        Assert.Equal(original, method.Unpack(packed, original.Length).AsSpan());
        Assert.Equal(packed, method.Pack(original, settings with { Portable = true }).AsSpan());
        Assert.Equal(original, method.Unpack(packed, original.Length, portable: true).AsSpan());
    }

    /// <summary>With no checksum to shield it, the decoder meets changed, cut and random data and wrong lengths.</summary>
    public static void AssertSurvivesDamage(this Method method, byte[] original, MethodSettings settings = null, int trials = 200)
        => method.AssertDecoderSurvivesDamage(method.Pack(original, settings), original.Length, trials);

    /// <summary>The same from bytes that are packed already, for a method that has no encoder.</summary>
    public static void AssertDecoderSurvivesDamage(this Method method, byte[] packed, int originalLength, int trials)
    {
        Random random = new(originalLength);
        for (int trial = 0; trial < trials; trial++)
        {
            int length = trial % 8 == 0 ? random.Next((2 * originalLength) + 2) : originalLength;
            try
            {
                method.Unpack(Damage(packed, random), length, portable: trial % 3 == 0);
            }
            catch (CompressionException failure)
            {
                Assert.Equal(CompressionError.CorruptData, failure.Error);
            }
        }
    }

    /// <summary>Compresses with every kind of report turned on, and checks that looking changes nothing.</summary>
    public static (Inspection Inspection, List<CodedToken> Tokens) Inspect(
        this Method method, byte[] original, OptionValues options = null)
    {
        List<CodedToken> tokens = [];
        Inspection inspection = new() { Table = [], Trace = tokens.Add };
        MethodSettings settings = new() { Options = options ?? OptionValues.None };
        Assert.Equal(method.Pack(original, settings), method.Pack(original, settings with { Inspection = inspection }).AsSpan());
        return (inspection, tokens);
    }

    private static byte[] Damage(byte[] packed, Random random)
    {
        byte[] damaged = [.. packed];
        switch (packed.Length == 0 ? 0 : random.Next(5))
        {
            case 0:
                return Samples.Random(random.Next(300), random.Next());
            case 1:
                return damaged[..random.Next(packed.Length)];
            case 2:
                // Headers and tables come first, and most checks are about them.
                damaged[random.Next(Math.Min(packed.Length, 48))] = (byte)random.Next(256);
                return damaged;
            default:
                damaged[random.Next(packed.Length)] ^= (byte)(1 << random.Next(8));
                return damaged;
        }
    }
}
