using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>An entry at any depth of a file. It is valid until the next one is asked for.</summary>
/// <param name="Info">What its archive says of it, but with the whole way in as its name.</param>
/// <param name="Occurrence">Which of the entries with that name it is, from 1.</param>
/// <param name="Open">Opens it, once.</param>
internal sealed record FoundEntry(EntryInfo Info, int Occurrence, Func<ReaderSettings, FormatReader> Open)
{
    /// <summary>The entry itself, where nothing has looked at it yet.</summary>
    public ArchiveEntry? Untouched { get; init; }

    /// <summary>Whether it can be found again without unpacking anything else.</summary>
    public bool IsAtHand { get; init; }

    /// <summary>See <see cref="EntryChoice.TurnOf"/>.</summary>
    public int Turn { get; init; }

    /// <summary>Why it, or the rest of the archive that it is, cannot be read. Opening it throws that.</summary>
    public Exception? Fault { get; private init; }

    public static FoundEntry Lost(EntryInfo info, Exception fault) => new(info, 1, _ => throw fault) { Fault = fault };
}
