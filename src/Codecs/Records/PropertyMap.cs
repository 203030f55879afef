namespace TextCompression.Codecs.Records;

/// <summary>The properties of some objects, whose names differ in more than case, and where their values come from.</summary>
/// <param name="Names">Their names.</param>
/// <param name="Sources">For each, its place among a record's values; -1 where it has none and is null.</param>
internal sealed record PropertyMap(string[] Names, int[] Sources)
{
    /// <summary>What the #TYPE line of a CSV file calls them.</summary>
    public string? TypeName { get; init; }
}

/// <summary>Makes the caller's kind of object. Several threads call it at once.</summary>
internal interface IObjectMaker
{
    /// <summary>Whether no object can have a property of this name.</summary>
    bool IsReserved(string name);

    object Make(PropertyMap map, ReadOnlySpan<object?> values);
}
