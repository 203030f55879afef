using System.IO.Hashing;
using System.Runtime.InteropServices;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>What becomes of a wanted entry that is itself packed.</summary>
internal enum InnerArchives
{
    /// <summary>It is given as it is stored.</summary>
    Kept,

    /// <summary>If its name says that it is an archive, its entries take its place. No other entry is decoded.</summary>
    Listed,

    /// <summary>Its content decides: its entries take its place, or it is given with its compressions taken off.</summary>
    Unpacked,
}

/// <summary>One pass over the wanted entries of an archive and of the archives inside it.</summary>
/// <param name="choice">Null takes all.</param>
/// <param name="inner">What to do with an archive inside.</param>
/// <param name="settings">How to read.</param>
/// <param name="limits">Those of the file.</param>
internal sealed class EntryWalk(EntryChoice? choice, InnerArchives inner, ReaderSettings settings, NestingLimits limits)
{
    private static readonly string[] ArchiveExtensions =
        [".zip", ".7z", ".tar", ".tgz", ".taz", ".tbz", ".tbz2", ".txz", ".tlz", ".tzst", ".tcz", ".exe"];

    /// <summary>By a hash of the name, since a million names would take much memory.</summary>
    private readonly Dictionary<ulong, int> _occurrences = [];

    /// <summary>A fault in an inner archive is given as an entry, and the walk goes on. Any other is thrown.</summary>
    public IEnumerable<FoundEntry> Through(Archive archive, int depth) => In(archive, new("", depth, choice is null ? 0 : null));

    private static bool IsNamedAsArchive(string name)
    {
        bool HasExtension(string text) =>
            Array.Exists(ArchiveExtensions, extension => text.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        return HasExtension(name) || (FormatCatalog.ForPath(name) is not null && HasExtension(name[..name.LastIndexOf('.')]));
    }

    private IEnumerable<FoundEntry> In(Archive archive, Place place)
    {
        foreach (ArchiveEntry entry in Candidates(archive, place))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            limits.CountEntry();
            FoundEntry found = Describe(archive, entry, place);
            int? turn = place.Turn ?? choice!.TurnOf(new(found.Info.Name, found.Occurrence));
            if (inner == InnerArchives.Unpacked && IsLeftOut(found.Info.Name))
            {
                continue;
            }

            if (LooksInto(entry, found.Info.Name, isWanted: turn is not null))
            {
                FoundEntry opened = found with { Turn = turn ?? 0, Untouched = null };
                foreach (FoundEntry within in Within(opened, place with { Turn = turn }))
                {
                    yield return within;
                }
            }
            else if (turn is not null)
            {
                yield return found with { Turn = turn.Value };
            }

            if (limits.Breach is { } breach)
            {
                throw breach;
            }
        }
    }

    /// <summary>A name may be that of an entry, or lead through one at any of its slashes.</summary>
    private IEnumerable<ArchiveEntry> Candidates(Archive archive, Place place) =>
        place.Turn is null && !archive.IsSequential && choice!.SoleName is { } name && name.Length > place.Way.Length
            ? EntryNames.WaysTo(name[place.Way.Length..]).Append(name[place.Way.Length..]).SelectMany(archive.Named)
            : archive.Entries();

    private FoundEntry Describe(Archive archive, ArchiveEntry entry, Place place)
    {
        EntryInfo info = place.Way.Length == 0 ? entry.Info : entry.Info with
        {
            Name = place.Way + entry.Info.Name,
            SameAs = entry.Info.SameAs is null ? null : place.Way + entry.Info.SameAs,
        };
        ulong key = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(info.Name.AsSpan()));
        int occurrence = _occurrences[key] = _occurrences.TryGetValue(key, out int before) ? before + 1 : 1;

        // A tar gives no more than was put into it, and that has been counted.
        bool isMetered = place.Depth > 1 && archive is not Tar.TarArchive;
        return new(info, occurrence, isMetered ? given => limits.Metered(entry.Open(given), info.Length) : entry.Open)
        {
            Untouched = isMetered ? null : entry,
            IsAtHand = place.Depth == 1 && !archive.IsSequential,
        };
    }

    /// <summary>The folder in which macOS keeps the attributes of the files in a zip.</summary>
    private bool IsLeftOut(string name) =>
        $"/{name}".Contains("/__MACOSX/") && choice?.Mentions("__MACOSX") != true;

    private bool LooksInto(ArchiveEntry entry, string name, bool isWanted) =>
        entry.Info is { Kind: EntryKind.File, Length: not 0 } && !entry.IsKnownText && (isWanted
            ? inner == InnerArchives.Unpacked || (inner == InnerArchives.Listed && IsNamedAsArchive(name))
            : choice!.LeadsThrough(name) || (choice.MayLieInside(name) && IsNamedAsArchive(name)));

    /// <param name="entry">An entry that may be packed.</param>
    /// <param name="place">That of its archive, with the entry's own turn.</param>
    private IEnumerable<FoundEntry> Within(FoundEntry entry, Place place)
    {
        string name = entry.Info.Name;
        using Payload? payload = TryOpen(entry, place.Depth, out Exception? fault);
        if (payload?.Archive is { } archive)
        {
            UntilFault<FoundEntry> entries = new(In(archive, new($"{name}/", payload.Depth, place.Turn)));
            foreach (FoundEntry within in entries.Items())
            {
                yield return within;
            }

            fault = entries.Fault?.SourceException;
        }
        else if (payload is not null && place.Turn is not null)
        {
            // In a tar, the attributes of a file lie beside it.
            bool isLeftOut = inner == InnerArchives.Unpacked && payload.IsAppleDouble
                && EntryNames.LastPart(name).StartsWith("._", StringComparison.Ordinal)
                && choice?.Mentions("._") != true && choice?.Mentions("__MACOSX") != true;
            if (!isLeftOut)
            {
                yield return entry with { Open = _ => payload };
            }
        }
        else
        {
            // It might have been an archive with what is wanted, had its start been readable.
            fault ??= payload!.Fault;
        }

        if (fault is not null && limits.Breach is null)
        {
            yield return FoundEntry.Lost(entry.Info, fault) with { Turn = entry.Turn };
        }
    }

    private Payload? TryOpen(FoundEntry entry, int depth, out Exception? fault)
    {
        fault = null;
        try
        {
            return Payload.Of(entry.Open, entry.Info.Name, depth, settings, limits);
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            fault = failure;
            return null;
        }
    }

    /// <summary>Where an archive lies.</summary>
    /// <param name="Way">What comes before the names of its entries.</param>
    /// <param name="Depth">See <see cref="Payload.Depth"/>.</param>
    /// <param name="Turn">Its turn if it is wanted whole.</param>
    private sealed record Place(string Way, int Depth, int? Turn);
}
