using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.ContextMixing;

namespace TextCompression.Fuzz;

/// <summary>Something to fuzz. Any exception that leaves <see cref="Run"/> is a finding.</summary>
internal abstract class Target
{
    /// <summary>The most that an input may declare. Time grows with the declared length, so more would pass for a hang.</summary>
    public const int MaxLength = ushort.MaxValue;

    /// <summary>Each is made on demand, since the library must not run before the fuzzer is attached.</summary>
    public static IReadOnlyDictionary<string, Func<Target>> All { get; } = new Dictionary<string, Func<Target>>
    {
        ["Container"] = () => new ContainerTarget(),
        ["TczArchive"] = () => new TczArchiveTarget(),
        ["Nesting"] = () => new NestingTarget(),
        ["Formats"] = () => new FormatTarget(),
        ["Times"] = () => new TimeTarget(),
        ["Records"] = () => new RecordTarget(),
        ["Tables"] = () => new TableTarget(),
        ["LempelZiv"] = () => new DecoderTarget(method => method.Family is MethodFamily.LempelZiv),
        ["Packing"] = () => new DecoderTarget(method => method.Family is MethodFamily.Packing or MethodFamily.Runs),
        ["Dictionary"] = () => new DecoderTarget(method => method.Family is MethodFamily.Dictionary),
        ["Statistical"] = () => new DecoderTarget(method => method.Family is MethodFamily.Statistical),
        ["Standard"] = () => new DecoderTarget(method => method.Family is MethodFamily.Standard),
        ["Modeling"] = () => new DecoderTarget(
            method => method is { Family: MethodFamily.Modeling } and not (ColumnsMethod or ContextMixingMethod)
                && !MethodCatalog.Retired.Contains(method)),
        ["Columns"] = () => new DecoderTarget(method => method is ColumnsMethod, DecoderTarget.LongBlocks),
        ["ColumnsRoundTrip"] = () => new RoundTripTarget(MethodCatalog.Get<ColumnsMethod>()),
        ["ColumnsLongRoundTrip"] = () => new LongRoundTripTarget(MethodCatalog.Get<ColumnsMethod>()),
        ["Retired"] = () => new DecoderTarget(MethodCatalog.Retired.Contains, DecoderTarget.LongBlocks),
        ["ContextMixing"] = () => new DecoderTarget(method => method is ContextMixingMethod),
    };

    /// <summary>The first inputs that a golden file gives this target, if any.</summary>
    public abstract IEnumerable<byte[]> Seeds(GoldenFile file);

    public abstract void Run(byte[] input);

    protected static void Require(bool condition, string promise)
    {
        if (!condition)
        {
            throw new InvalidOperationException($"This does not hold: {promise}.");
        }
    }

    /// <summary>Whether the action ends without the one exception that bad data may cause.</summary>
    protected static bool Succeeds(Action action, CompressionError? onlyError = null)
    {
        try
        {
            action();
            return true;
        }
        catch (CompressionException failure) when (failure.Error == (onlyError ?? failure.Error))
        {
            return false;
        }
    }

    /// <summary>Whether a stage declares more than <see cref="MaxLength"/>, or is an Auto, whose own stages might.</summary>
    protected static bool MayBeSlow(Stage[] stages) => stages.Any(stage => stage.InputLength > MaxLength || stage.Method is Auto);

    /// <summary>Short starts of a text, on which mutations count for more and run faster, and a longer one.</summary>
    protected static IEnumerable<byte[]> Starts(byte[] text) =>
        ((int[])[200, 1500, 9000]).Select(length => text[..Math.Min(length, text.Length)]);
}
