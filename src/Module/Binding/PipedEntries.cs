using TextCompression.Codecs.Archives;

namespace TextCompression.Binding;

/// <summary>
/// Takes the entries and the matches that are piped into a reader, live or deserialized. Those of one file that come in a row
/// wait for one another, so that the file is gone through once and not once for each.
/// </summary>
/// <param name="cmdlet">The command.</param>
/// <param name="read">Runs as that file's attempt, with its entries, or with null for all of it.</param>
internal sealed class PipedEntries(CompressionCmdlet cmdlet, Action<string, EntryList?> read)
{
    private (string Path, EntryList? Entries)? _waiting;

    /// <summary>Whether the object is an entry, or a match in a file.</summary>
    public static bool Takes(PSObject item) => IsEntry(item)
        || ((Is(item, typeof(CompressedMatch).FullName!) || Is(item, "Microsoft.PowerShell.Commands.MatchInfo"))
            && Text(item, nameof(CompressedMatch.Path)) is not (null or CompressedMatch.NoPath));

    public void Take(PSObject item)
    {
        bool isEntry = IsEntry(item);
        string? name = Text(item, isEntry ? nameof(CompressedEntry.FullName) : nameof(CompressedMatch.Entry));
        if (Text(item, nameof(CompressedEntry.Path)) is not { } path || (isEntry && name is null))
        {
            Flush();
            cmdlet.Report(
                name ?? "The entry", Failure.InvalidOption("It lacks its Path or its FullName. Give the archive, and -Entry."));
            return;
        }

        int? occurrence = int.TryParse(Text(item, nameof(CompressedEntry.Occurrence)), out int number) ? number : null;
        Add(path, name is null ? null : new(name, occurrence), mayRepeat: isEntry);
    }

    public void Flush()
    {
        if (_waiting is var (path, entries))
        {
            _waiting = null;
            cmdlet.Attempt(path, () => read(path, entries));
        }
    }

    private static string? Text(PSObject item, string property) =>
        item.Properties[property]?.Value?.ToString() is [_, ..] text ? text : null;

    private static bool IsEntry(PSObject item) => Is(item, typeof(CompressedEntry).FullName!);

    private static bool Is(PSObject item, string type) =>
        item.TypeNames.Any(name => name.EndsWith(type, StringComparison.Ordinal));

    /// <param name="path">The file.</param>
    /// <param name="address">The entry; null for the file itself.</param>
    /// <param name="mayRepeat">Whether it is read again if it is waiting already. Many matches name one text.</param>
    private void Add(string path, EntryAddress? address, bool mayRepeat)
    {
        bool joins = _waiting is var (waitingPath, waiting) && waitingPath == path && (waiting is null) == (address is null)
            && (address is null || waiting!.TryAdd(address) || !mayRepeat);
        if (!joins)
        {
            Flush();
            _waiting = (path, address is null ? null : new(address));
        }
    }
}
