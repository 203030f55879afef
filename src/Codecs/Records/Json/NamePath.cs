namespace TextCompression.Codecs.Records.Json;

/// <summary>
/// The names that an object has had so far, as a node in a tree of all that were seen. Records repeat their names, so the next
/// one is nearly always that of last time: it then needs no string, and the object's names need no check.
/// </summary>
/// <param name="choice">Which members of the object are wanted.</param>
internal sealed class NamePath(PropertyChoice choice)
{
    private readonly NamePath? _before;
    private readonly string _name = "";
    private Dictionary<string, NamePath>? _branches;

    private NamePath(PropertyChoice choice, NamePath before, string name, byte[] spelling)
        : this(choice) =>
        (_before, _name, Spelling, Count, IsWanted) = (before, name, spelling, before.Count + 1, choice.Wants(name));

    /// <summary>The last name as it was written, with its quotes.</summary>
    public byte[] Spelling { get; } = [];

    public int Count { get; }

    public bool IsWanted { get; }

    /// <summary>What followed last time.</summary>
    public NamePath? Next { get; private set; }

    /// <summary>The start of the objects in the last name's value.</summary>
    public NamePath Inner => field ??= new(PropertyChoice.All);

    /// <summary>The properties of an object that ends here, once they have been worked out.</summary>
    public PropertyMap? Map { get; private set; }

    /// <param name="name">The next name.</param>
    /// <param name="spelling">That as it is written.</param>
    /// <param name="isNew">Whether the tree has grown.</param>
    public NamePath Then(string name, ReadOnlySpan<byte> spelling, out bool isNew)
    {
        if (Next is { } last)
        {
            (_branches ??= new(StringComparer.Ordinal))[last._name] = last;
        }

        NamePath? known = null;
        isNew = _branches?.TryGetValue(name, out known) != true;
        return Next = known ?? new(choice, this, name, spelling.ToArray());
    }

    /// <summary>Of members with the very same name, the last counts.</summary>
    public PropertyMap MakeMap(IObjectMaker maker)
    {
        HashSet<string> seen = new(StringComparer.Ordinal);
        List<string> names = [];
        List<int> sources = [];
        for (NamePath path = this; path._before is { } before; path = before)
        {
            if (seen.Add(path._name))
            {
                names.Add(path._name);
                sources.Add(before.Count);
            }
        }

        names.Reverse();
        sources.Reverse();
        return Map = choice.Map([.. names], [.. sources], maker, "No object can hold that, but -Property can leave it out.");
    }
}
