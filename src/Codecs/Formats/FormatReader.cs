namespace TextCompression.Codecs.Formats;

/// <summary>Gives the original bytes of one compressed source, piece by piece, and leaves the source open.</summary>
internal abstract class FormatReader : IDisposable
{
    /// <summary>The format's name, such as Tcz or GZip.</summary>
    public abstract string FormatName { get; }

    /// <summary>The encoding that the data itself records for the last piece, or before the first one for that.</summary>
    public virtual RecordedEncoding? Encoding => null;

    /// <summary>
    /// Where in the source the part that is being read starts. A part is what one append makes, and no piece spans two.
    /// </summary>
    public virtual long PartPosition => 0;

    /// <summary>Whether the headers alone promise more original bytes than this. Ask before the first piece.</summary>
    public virtual bool DeclaresMoreThan(long bytes) => false;

    /// <summary>
    /// The next piece, valid until the next call; empty only after the whole source has passed its checks.
    /// All that can be read before a cut or damage is returned first, and then the call throws.
    /// </summary>
    public abstract ArraySegment<byte> Read();

    public abstract void Dispose();
}
