namespace TextCompression.Codecs.Records.Rows;

/// <summary>The columns of some rows, and the properties that they become.</summary>
internal sealed class ColumnNames
{
    /// <summary>More columns than a spreadsheet has are taken for something that is no table.</summary>
    public const int MaxColumns = 1 << 16;

    /// <param name="names">As they are written. Those that are empty become H1, H2 and so on, as in Import-Csv.</param>
    /// <param name="query">The properties that are wanted.</param>
    /// <param name="maker">What is to make the objects.</param>
    /// <param name="advice">What to do about a bad name.</param>
    public ColumnNames(IReadOnlyList<string> names, RecordQuery query, IObjectMaker maker, string advice)
    {
        if (names.Count > MaxColumns)
        {
            throw Failure.Limit($"The header has more than {MaxColumns:N0} columns.");
        }

        int unnamed = 0;
        string[] named = [.. names.Select(name => name.Length > 0 ? name : $"H{++unnamed}")];
        Map = query.Properties.Map(named, [.. Enumerable.Range(0, named.Length)], maker, advice);
        (HasUnnamed, IsWanted) = (unnamed > 0, new bool[named.Length]);
        foreach (int source in Map.Sources.Where(source => source >= 0))
        {
            IsWanted[source] = true;
        }
    }

    public PropertyMap Map { get; }

    /// <summary>For each column, whether a property takes its value.</summary>
    public bool[] IsWanted { get; }

    public bool HasUnnamed { get; }
}
