namespace TextCompression.Codecs.Methods;

/// <summary>What a user names with -Method: one method, or several that each pack the output of the one before.</summary>
internal sealed class MethodChain(params Method[] methods)
{
    public static MethodChain Default { get; } = new(MethodCatalog.Get<Auto>());

    public IReadOnlyList<Method> Methods => methods;

    public string Name => string.Join("+", methods.Select(method => method.Name));

    /// <summary>The method, where the chain has only one.</summary>
    public Method? Single => methods.Length == 1 ? methods[0] : null;

    public IEnumerable<MethodOption> Options => methods.SelectMany(method => method.Options);

    public static MethodChain Parse(string name)
    {
        string[] names = name.Split('+');
        return names.Length <= Limits.ChainLength
            ? new(Array.ConvertAll(names, part => MethodCatalog.Get(part.Trim())))
            : throw Failure.Limit($"A chain has at most {Limits.ChainLength} methods, and '{name}' has {names.Length}.");
    }

    /// <summary>The options of that name, one for each stage that declares it.</summary>
    public MethodOption[] OptionsNamed(string name) =>
        [.. Options.Where(option => option.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];

    public OptionValues Bind(IEnumerable<KeyValuePair<string, object?>> given)
    {
        OptionValues values = OptionValues.None;
        foreach (KeyValuePair<string, object?> setting in given)
        {
            MethodOption[] options = OptionsNamed(setting.Key);
            values = options.Length > 0
                ? options.Aggregate(values, (bound, option) => bound.With(option, setting.Value))
                : throw Failure.InvalidOption($"{Name} has no option '{setting.Key}'. {DescribeOptions()}");
        }

        Array.ForEach(methods, method => method.CheckOptions(values));
        return values;
    }

    public string DescribeOptions() => Options.Any()
        ? $"The options of {Name} are "
            + $"{string.Join(", ", Options.Select(option => $"{option.Name} ({option.Allowed})").Distinct())}."
        : $"{Name} takes no options.";

    /// <summary>Packs a block that will name its stages. Auto, when it is alone, then needs no stage of its own.</summary>
    public PackedBlock Compress(ReadOnlySpan<byte> source, MethodSettings settings) =>
        Single is Auto ? Auto.Pack(source, settings) : CompressAsNamed(source, settings);

    /// <summary>Packs a block with one stage for each method. An inspection in the settings sees the last.</summary>
    public PackedBlock CompressAsNamed(ReadOnlySpan<byte> source, MethodSettings settings)
    {
        MethodSettings unseen = settings.Inspection is null ? settings : settings with { Inspection = null };
        PackedBlock block = PackedBlock.Of(methods[0], source, methods.Length == 1 ? settings : unseen);
        for (int index = 1; index < methods.Length; index++)
        {
            block = block.Then(
                PackedBlock.Of(methods[index], block.Payload.Span, index + 1 == methods.Length ? settings : unseen));
        }

        return block;
    }
}
