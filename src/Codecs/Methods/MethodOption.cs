using System.Collections;
using System.Globalization;

namespace TextCompression.Codecs.Methods;

/// <summary>A setting that a method declares, and the check of what a user gives for it.</summary>
/// <param name="Name">The key in -Option.</param>
/// <param name="Description">One sentence, which also gives the default.</param>
internal abstract record MethodOption(string Name, string Description)
{
    /// <summary>The values that it takes, as a phrase.</summary>
    public abstract string Allowed { get; }

    /// <summary>Whether one value is itself a list, so that a list is not a sweep.</summary>
    public virtual bool TakesList => false;

    public object Parse(object? value) => TryParse(value)
        ?? throw Failure.InvalidOption($"Option {Name} cannot be '{Show(value)}'. It takes {Allowed}.");

    public static string Show(object? value) => value is IEnumerable items and not string
        ? string.Join(",", items.Cast<object?>().Select(Show))
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    protected abstract object? TryParse(object? value);
}

internal sealed record IntegerOption(string Name, int Minimum, int Maximum, string Description) : MethodOption(Name, Description)
{
    public override string Allowed => $"a whole number from {Minimum} to {Maximum}";

    protected override object? TryParse(object? value) =>
        int.TryParse(Show(value), NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
        && number >= Minimum && number <= Maximum ? number : null;
}

internal sealed record SwitchOption(string Name, string Description) : MethodOption(Name, Description)
{
    public override string Allowed => "$true or $false";

    protected override object? TryParse(object? value) => Show(value).ToUpperInvariant() switch
    {
        "TRUE" or "1" => true,
        "FALSE" or "0" => false,
        _ => null,
    };
}

internal sealed record ChoiceOption<TChoice>(string Name, string Description) : MethodOption(Name, Description)
    where TChoice : struct, Enum
{
    public override string Allowed => "one of " + string.Join(", ", Choices);

    private static TChoice[] Choices => (TChoice[])typeof(TChoice).GetEnumValues();

    protected override object? TryParse(object? value) => Choices
        .Cast<object>()
        .FirstOrDefault(choice => Show(choice).Equals(Show(value), StringComparison.OrdinalIgnoreCase));
}

internal sealed record TextListOption(string Name, string Description) : MethodOption(Name, Description)
{
    public override string Allowed => "a list of strings, none of them empty";

    public override bool TakesList => true;

    protected override object? TryParse(object? value)
    {
        string[] texts = value is IEnumerable items and not string ? [.. items.Cast<object?>().Select(Show)] : [Show(value)];
        return texts.Contains("") ? null : texts;
    }
}
