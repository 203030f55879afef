namespace TextCompression.Codecs.Records;

/// <summary>A property that is asked for.</summary>
/// <param name="Name">Its name, in any case.</param>
/// <param name="Wildcard">Takes the place of the name, where that stands for several.</param>
internal sealed record WantedProperty(string Name, Func<string, bool>? Wildcard = null)
{
    public bool Matches(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase) || Wildcard?.Invoke(name) == true;
}

/// <summary>Picks and orders properties as Select-Object does.</summary>
/// <param name="wanted">Null for all.</param>
internal sealed class PropertyChoice(WantedProperty[]? wanted)
{
    public static PropertyChoice All { get; } = new(null);

    public bool IsAll => wanted is null;

    public bool Wants(string name) => wanted is null || Array.Exists(wanted, property => property.Matches(name));

    /// <summary>Throws MalformedRecord where no object could have the chosen names.</summary>
    /// <param name="names">The names that a record has.</param>
    /// <param name="sources">Where the value of each is.</param>
    /// <param name="maker">What is to make the objects.</param>
    /// <param name="advice">What to do about a bad name.</param>
    public PropertyMap Map(string[] names, int[] sources, IObjectMaker maker, string advice)
    {
        PropertyMap map = wanted is null ? new(names, sources) : Pick(wanted, names, sources);
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in map.Names)
        {
            string? fault = name.Length == 0 ? "A property has no name"
                : maker.IsReserved(name) ? $"The name '{name}' is reserved"
                : !seen.Add(name) ? $"The name '{name}' occurs twice, letter case aside"
                : null;
            if (fault is not null)
            {
                throw RecordProblem.Malformed($"{fault}. {advice}");
            }
        }

        return map;
    }

    private static PropertyMap Pick(WantedProperty[] wanted, string[] names, int[] sources)
    {
        List<string> picked = [];
        List<int> places = [];
        bool[] isTaken = new bool[names.Length];
        foreach (WantedProperty property in wanted)
        {
            for (int index = 0; index < names.Length; index++)
            {
                if (!isTaken[index] && property.Matches(names[index]))
                {
                    isTaken[index] = true;
                    picked.Add(names[index]);
                    places.Add(sources[index]);
                }
            }

            if (property.Wildcard is null && !picked.Exists(property.Matches))
            {
                picked.Add(property.Name);
                places.Add(-1);
            }
        }

        return new([.. picked], [.. places]);
    }
}
