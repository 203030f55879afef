using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Writes entries in one pass and in the order given, and leaves the destination open.</summary>
internal abstract class ArchiveWriter : IDisposable
{
    /// <summary>What a zip has room for.</summary>
    private const int LongestNameBytes = ushort.MaxValue - 1;

    /// <summary>The methods that have been applied so far.</summary>
    public abstract string MethodName { get; }

    public static CompressionException TooManyEntries() =>
        Failure.Limit($"An archive holds at most {Limits.Entries:N0} entries.");

    /// <summary>
    /// Adds a folder, or a file with all that <paramref name="content"/> gives, whatever length was declared. Where reading that
    /// throws, the entry is left out and others may follow.
    /// </summary>
    public abstract void Add(EntryInfo info, FormatReader? content);

    /// <summary>Makes the archive whole. Without this call it is not.</summary>
    public abstract void Finish();

    public abstract void Dispose();

    /// <summary>Throws for an entry that could not be read back as it is.</summary>
    /// <param name="info">The entry.</param>
    /// <param name="held">How many the archive holds already.</param>
    protected static void Admit(EntryInfo info, long held)
    {
        if (info.Kind is not (EntryKind.File or EntryKind.Folder) || info.Name is [.., '/'])
        {
            throw Failure.InvalidOption($"The entry {info.Name} is neither a file nor a folder, so no archive can take it.");
        }

        if (Encoding.UTF8.GetByteCount(info.Name) > LongestNameBytes)
        {
            throw Failure.Limit($"An entry's name has more than {LongestNameBytes:N0} bytes.");
        }

        if (held >= Limits.Entries)
        {
            throw TooManyEntries();
        }
    }
}
