using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Gives the entries of one pass in the order in which they were asked for, which may be any.</summary>
internal static class EntryOrder
{
    /// <summary>An entry that comes before its turn waits in a spool. One that never comes is given as a fault.</summary>
    public static IEnumerable<FoundEntry> InTurn(
        this IEnumerable<FoundEntry> pass, EntryChoice? choice, ReaderSettings settings) =>
        choice is EntryList list ? InTurn(pass, list.Addresses, settings) : pass;

    private static IEnumerable<FoundEntry> InTurn(IEnumerable<FoundEntry> pass, List<EntryAddress> asked, ReaderSettings settings)
    {
        using Spool spool = new();
        List<FoundEntry>?[] early = new List<FoundEntry>?[asked.Count];
        UntilFault<FoundEntry> entries = new(pass);

        // One turn may be many entries, as for an inner archive, so it is over only once an entry of a later one has come.
        int begun = -1;
        foreach (FoundEntry entry in entries.Items())
        {
            while (entry.Turn > begun && early[begun + 1] is { } waiting)
            {
                begun++;
                foreach (FoundEntry kept in waiting)
                {
                    yield return kept;
                }
            }

            if (entry.Turn <= begun + 1)
            {
                begun = Math.Max(begun, entry.Turn);
                yield return entry;
            }
            else
            {
                Func<FormatReader> replay = spool.Keep(() => entry.Open(settings), settings);
                (early[entry.Turn] ??= []).Add(entry with { Open = _ => replay(), Untouched = null });
            }
        }

        while (++begun < asked.Count)
        {
            foreach (FoundEntry entry in early[begun] ?? (entries.Fault is null ? [Missing(asked[begun])] : []))
            {
                yield return entry;
            }
        }

        entries.Fault?.Throw();
    }

    private static FoundEntry Missing(EntryAddress address) =>
        FoundEntry.Lost(new(address.Name), new FileNotFoundException("There is no such entry."));
}
