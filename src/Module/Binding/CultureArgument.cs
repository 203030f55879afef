using System.Globalization;

namespace TextCompression.Binding;

/// <summary>Reads -Culture as Select-String does.</summary>
internal static class CultureArgument
{
    private const string Ordinal = "Ordinal", Invariant = "Invariant", Current = "Current";

    public static IEnumerable<string> Names =>
        [Ordinal, Invariant, Current, .. Cultures.Select(culture => culture.Name).Where(name => name.Length > 0)];

    private static CultureInfo[] Cultures => CultureInfo.GetCultures(CultureTypes.AllCultures);

    public static bool IsOrdinal(string? name) => Is(name, Ordinal);

    // CultureInfo makes up a culture for any name that is well formed, so a slip of the hand would pass.
    public static CultureInfo Parse(string? name) =>
        name is null || Is(name, Current) ? CultureInfo.CurrentCulture
        : Is(name, Ordinal) || Is(name, Invariant) ? CultureInfo.InvariantCulture
        : Array.Find(Cultures, culture => Is(name, culture.Name))
            ?? throw Failure.InvalidOption(
                $"There is no culture '{name}'. Give Ordinal, Invariant, Current or a name such as tr-TR.");

    private static bool Is(string? name, string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);
}

internal sealed class CultureCompleter : NameCompleter
{
    protected override IEnumerable<(string Name, string Tip)> Names(string commandName) =>
        CultureArgument.Names.Select(name => (name, name));
}
