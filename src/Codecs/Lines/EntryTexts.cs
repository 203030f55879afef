using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>The files in an archive, and in the archives inside it, as texts.</summary>
internal static class EntryTexts
{
    private const int LongEntryBytes = 1 << 20;

    /// <summary>Each with the address by which it can be found at once, if it has one. This disposes the payload.</summary>
    public static IEnumerable<(TextSource Text, EntryAddress? Address)> Of(Payload payload, TextSettings settings)
    {
        bool hasAny = false;
        using (payload)
        {
            foreach (FoundEntry entry in payload.Entries(settings.Entries, InnerArchives.Unpacked))
            {
                EntryInfo info = entry.Info;
                hasAny |= info.Kind != EntryKind.Folder;
                if (info.Kind == EntryKind.File)
                {
                    // A short entry may share its block with thousands, which are best gone through in one pass.
                    bool isAtHand = entry.IsAtHand && info.Length >= LongEntryBytes;
                    yield return (TextOf(entry, settings), isAtHand ? new(info.Name, entry.Occurrence) : null);
                }
                else if (info.Kind != EntryKind.Folder && settings.Entries?.Mentions(info.Name) == true)
                {
                    settings.Reader.Warn?.Invoke($"The entry {info.Name} is {info.Description}, and has no lines of its own.");
                }
            }
        }

        if (!hasAny && settings.Entries is EntryPatterns)
        {
            settings.Reader.Warn?.Invoke("No entry matches -Entry. An entry's name includes its folders, as in logs/app.log.");
        }
    }

    private static TextSource TextOf(FoundEntry entry, TextSettings settings)
    {
        // An archive may round its times down to two seconds, which must not put an entry's last line into the year before.
        TextSettings own = entry.Info.LastWriteUtc is { Year: < 9999 } modified
            ? settings with { LastWriteUtc = () => modified.AddSeconds(2) }
            : settings;
        return (entry.Untouched is { } stored ? TczEntryText.For(stored, own, entry.Info.Name) : null)
            ?? new(() => entry.Open(settings.Reader), own, entry.Info.Name);
    }
}
