namespace TextCompression.Binding;

internal static class Refusals
{
    /// <summary>Throws InvalidOption: a bad argument before any input, and afterwards the error of the item in hand.</summary>
    public static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw Failure.InvalidOption(message);
        }
    }
}
