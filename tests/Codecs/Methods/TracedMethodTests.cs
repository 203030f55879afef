namespace TextCompression.Tests.Methods;

/// <summary>The checks that a traceable method passes under each set of options that its tests name.</summary>
public abstract class TracedMethodTests
{
    private protected abstract Method Method { get; }

    /// <summary>Settings besides the default, which should reach the ends of each option's range.</summary>
    private protected virtual IEnumerable<MethodSettings> Variants => [];

    private IEnumerable<MethodSettings> AllSettings => Variants.Prepend(MethodSettings.Default);

    [Fact]
    public void Edge_cases_come_back()
    {
        foreach (MethodSettings settings in AllSettings)
        {
            Assert.All(Samples.EdgeCases, original => RoundTrip(original, settings));
        }
    }

    [Fact]
    public void Any_bytes_come_back()
    {
        MethodSettings[] settings = [.. AllSettings];
        Samples.AnyBytes.ForAll(original => RoundTrip(original, settings[original.Length % settings.Length]));
    }

    [Fact]
    public void The_empty_input_packs_to_nothing()
    {
        Assert.Empty(Method.Pack([]));
        Assert.Equal(0, Method.Inspect([]).Inspection.PayloadBits);
    }

    [Fact]
    public void Damage_is_reported_or_harmless()
    {
        foreach (MethodSettings settings in AllSettings)
        {
            Method.AssertSurvivesDamage(Samples.Log(2000, 1), settings, trials: 100);
            Method.AssertSurvivesDamage(Samples.Repeat("ab  ", 90), settings, trials: 50);
        }
    }

    [Fact]
    public void A_block_that_is_cut_in_half_is_corrupt()
    {
        byte[] packed = Method.Pack(Samples.Prose(3000, 1));
        AssertCorrupt(packed[..(packed.Length / 2)], 3000);
    }

    [Fact]
    public void Tokens_tile_the_block_and_add_up_to_the_payload()
    {
        byte[] original = [.. Samples.Log(3000, 1), .. Samples.Repeat(" ", 300), .. Samples.Random(700, 1)];
        foreach (MethodSettings settings in AllSettings)
        {
            (Inspection inspection, List<CodedToken> tokens) = Method.Inspect(original, settings.Options);
            Assert.Equal(inspection.PayloadBits, tokens.Sum(token => token.Code.Length));
            Assert.Equal(
                tokens.Select(token => token.Offset + token.Length).Prepend(0),
                tokens.Select(token => token.Offset).Append(original.Length));
            Assert.Equal(Method.HasCodeTable, inspection.Table.Count > 0);
        }
    }

    [Fact]
    public void The_options_that_it_chose_give_the_same_bytes()
    {
        byte[] original = Samples.Prose(3000, 1);
        OptionValues chosen = Method.Inspect(original).Inspection.Chosen;
        Assert.All(Method.Options, option => Assert.Contains(option.Name + "=", chosen.ToString()));
        Assert.Equal(Method.Pack(original), Method.Pack(original, new() { Options = chosen }));
    }

    private protected static MethodSettings With(params (MethodOption Option, object Value)[] values) =>
        new() { Options = values.Aggregate(OptionValues.None, (options, value) => options.With(value.Option, value.Value)) };

    private protected (Inspection Inspection, List<CodedToken> Tokens) Inspect(string text, MethodSettings settings = null) =>
        Method.Inspect(Samples.Utf8(text), settings?.Options);

    private protected string Trace(string text, MethodSettings settings = null) =>
        string.Join(" ", Inspect(text, settings).Tokens.Select(token => token.Token));

    private protected long? PayloadBits(byte[] original, MethodSettings settings = null)
    {
        Inspection inspection = new();
        Method.Pack(original, (settings ?? MethodSettings.Default) with { Inspection = inspection });
        return inspection.PayloadBits;
    }

    private protected void AssertCorrupt(byte[] packed, int length, string cause = "")
    {
        CompressionException failure = Assert.Throws<CompressionException>(() => Method.Unpack(packed, length));
        Assert.Equal(CompressionError.CorruptData, failure.Error);
        Assert.Contains(cause, failure.Message);
    }

    private void RoundTrip(byte[] original, MethodSettings settings) =>
        Assert.Equal(original, Method.Unpack(Method.Pack(original, settings), original.Length).AsSpan());
}
