namespace TextCompression.Codecs.Archives;

/// <summary>Named entries in one source, which is left open.</summary>
internal abstract class Archive : IDisposable
{
    /// <summary>The format's name, such as Zip or Tar.</summary>
    public abstract string FormatName { get; }

    /// <summary>Whether it can be gone through only once.</summary>
    public virtual bool IsSequential => false;

    /// <summary>What the source holds that no entry does, such as "a comment". It is known once all have been listed.</summary>
    public virtual string? Extras => null;

    /// <summary>Every entry in the order stored. All that can be listed before a cut or damage comes first.</summary>
    public abstract IEnumerable<ArchiveEntry> Entries();

    /// <summary>The entries with this name, in any letter case. An archive with an index finds them without the rest.</summary>
    public virtual IEnumerable<ArchiveEntry> Named(string name) =>
        Entries().Where(entry => entry.Info.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public virtual void Dispose()
    {
    }
}
