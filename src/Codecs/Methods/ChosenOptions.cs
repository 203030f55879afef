namespace TextCompression.Codecs.Methods;

internal static class ChosenOptions
{
    /// <summary>Reports the value that an option took, unless the user gave it.</summary>
    public static void Choose(this Inspection inspection, IntegerOption option, int value, OptionValues given)
    {
        if (given.Get(option) is null)
        {
            inspection.Chosen = inspection.Chosen.With(option, value);
        }
    }

    /// <inheritdoc cref="Choose(Inspection, IntegerOption, int, OptionValues)"/>
    public static void Choose<TChoice>(
        this Inspection inspection, ChoiceOption<TChoice> option, TChoice value, OptionValues given)
        where TChoice : struct, Enum
    {
        if (given.Get(option) is null)
        {
            inspection.Chosen = inspection.Chosen.With(option, value);
        }
    }
}
