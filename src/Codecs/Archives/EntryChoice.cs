namespace TextCompression.Codecs.Archives;

/// <summary>Which entries of a file are wanted. A name is the whole way in, as in inner.zip/logs/app.log.</summary>
internal abstract class EntryChoice
{
    /// <summary>The only name that is wanted, in some letter case, if there is just one. An index can find that.</summary>
    public abstract string? SoleName { get; }

    /// <summary>The turn of a wanted entry, where they are wanted in an order of their own, else 0; null for any other.</summary>
    public abstract int? TurnOf(EntryAddress entry);

    /// <summary>Whether a wanted name says outright that it lies inside this entry.</summary>
    public abstract bool LeadsThrough(string name);

    /// <summary>Whether a wildcard could match something inside this entry.</summary>
    public virtual bool MayLieInside(string name) => false;

    /// <summary>Whether the choice has these characters in it, and not only a wildcard that matches them.</summary>
    public abstract bool Mentions(string text);
}

/// <summary>One entry of a file, or where <paramref name="Occurrence"/> is null, all with its name.</summary>
/// <param name="Name">The whole way in.</param>
/// <param name="Occurrence">Which of the entries with that name it is, from 1.</param>
internal sealed record EntryAddress(string Name, int? Occurrence);

/// <summary>Entries by names that may hold wildcards, in any letter case.</summary>
/// <param name="patterns">The names.</param>
/// <param name="matches">Whether one of them matches a name.</param>
internal sealed class EntryPatterns(string[] patterns, Func<string, bool> matches) : EntryChoice
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly char[] Wildcards = ['*', '?', '[', '`'];

    public override string? SoleName => patterns is [string name] && name.IndexOfAny(Wildcards) < 0 ? name : null;

    public override int? TurnOf(EntryAddress entry) => matches(entry.Name) ? 0 : null;

    public override bool LeadsThrough(string name) => Array.Exists(patterns, pattern =>
        pattern.StartsWith($"{name}/", AnyCase) || (SoleName is null && Has(pattern, $"{EntryNames.LastPart(name)}/")));

    public override bool MayLieInside(string name) => Array.Exists(patterns, pattern =>
        pattern.IndexOfAny(Wildcards) is >= 0 and int lead && $"{name}/".StartsWith(pattern[..lead], AnyCase));

    public override bool Mentions(string text) => Array.Exists(patterns, pattern => Has(pattern, text));

    private static bool Has(string pattern, string text) => pattern.AsSpan().IndexOf(text.AsSpan(), AnyCase) >= 0;
}

/// <summary>Entries by their exact addresses, each once, in the order given.</summary>
internal sealed class EntryList : EntryChoice
{
    private readonly Dictionary<EntryAddress, int> _turns = [];
    private readonly HashSet<string> _ways = [];

    public EntryList(params EntryAddress[] addresses) => Array.ForEach(addresses, address => TryAdd(address));

    public List<EntryAddress> Addresses { get; } = [];

    public override string? SoleName => Addresses is [var sole] ? sole.Name : null;

    public static FileNotFoundException NoArchive() => new("It is not an archive, so it has no entries.");

    /// <summary>False, with nothing added, where it is in the list already.</summary>
    public bool TryAdd(EntryAddress address)
    {
        if (_turns.ContainsKey(address))
        {
            return false;
        }

        _turns[address] = Addresses.Count;
        Addresses.Add(address);
        _ways.UnionWith(EntryNames.WaysTo(address.Name));
        return true;
    }

    public override int? TurnOf(EntryAddress entry) =>
        _turns.TryGetValue(entry, out int turn) || _turns.TryGetValue(entry with { Occurrence = null }, out turn) ? turn : null;

    public override bool LeadsThrough(string name) => _ways.Contains(name);

    public override bool Mentions(string text) => true;
}
