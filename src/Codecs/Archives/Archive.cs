namespace TextCompression.Codecs.Archives;

/// <summary>Named entries in one source, which is left open.</summary>
internal abstract class Archive : IDisposable
{
    /// <summary>The format's name, such as Zip or Tar.</summary>
    public abstract string FormatName { get; }

    /// <summary>Every entry in the order stored. All that can be listed before a cut or damage comes first.</summary>
    public abstract IEnumerable<ArchiveEntry> Entries();

    /// <summary>The entries with this name, in any letter case. An archive with an index finds them without the rest.</summary>
    public virtual IEnumerable<ArchiveEntry> Named(string name) =>
        Entries().Where(entry => entry.Info.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public virtual void Dispose()
    {
    }
}
