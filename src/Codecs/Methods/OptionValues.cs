namespace TextCompression.Codecs.Methods;

/// <summary>Checked values for options. An option that the user left out reads as null.</summary>
internal sealed class OptionValues
{
    private readonly KeyValuePair<MethodOption, object>[] _values;

    private OptionValues(KeyValuePair<MethodOption, object>[] values) => _values = values;

    public static OptionValues None { get; } = new([]);

    public OptionValues With(MethodOption option, object? value) => new([.. _values, new(option, option.Parse(value))]);

    public int? Get(IntegerOption option) => (int?)Find(option);

    public bool? Get(SwitchOption option) => (bool?)Find(option);

    public string[]? Get(TextListOption option) => (string[]?)Find(option);

    public TChoice? Get<TChoice>(ChoiceOption<TChoice> option)
        where TChoice : struct, Enum => (TChoice?)Find(option);

    public override string ToString() =>
        string.Join("; ", _values.Select(value => $"{value.Key.Name}={MethodOption.Show(value.Value)}").Distinct());

    private object? Find(MethodOption option) => Array.FindLast(_values, value => value.Key == option).Value;
}
