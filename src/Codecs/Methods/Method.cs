namespace TextCompression.Codecs.Methods;

/// <summary>
/// Turns one block of bytes into another and back. An instance holds no state and serves many threads at once.
/// </summary>
/// <param name="id">What a .tcz stores. It is forever: a changed model gets a new id.</param>
/// <param name="name">What the user types.</param>
/// <param name="family">The group that it is listed under.</param>
/// <param name="description">One sentence for the user.</param>
internal abstract class Method(int id, string name, MethodFamily family, string description)
{
    private const int LastIdOfVersion1 = 44;

    public int Id => id;

    /// <summary>The first version of the format that has this id. New ids are given in rising order.</summary>
    public int FormatVersion => id <= LastIdOfVersion1 ? FormatVersions.First : FormatVersions.Second;

    public string Name => name;

    public MethodFamily Family => family;

    public string Description => description;

    public virtual IReadOnlyList<MethodOption> Options => [];

    /// <summary>Whether <see cref="Compress"/> fills <see cref="Inspection.Table"/>.</summary>
    public virtual bool HasCodeTable => false;

    /// <summary>Whether <see cref="Compress"/> reports to <see cref="Inspection.Trace"/>.</summary>
    public virtual bool HasTrace => false;

    /// <summary>The longest block that is worth giving this method.</summary>
    public virtual int BlockSize => 1 << 20;

    /// <summary>The same at a level, for a method whose levels differ in that.</summary>
    public virtual int BlockSizeAt(CompressionLevel level) => BlockSize;

    /// <summary>What a model must pack its sample to before it writes anything else; null for a method that has none.</summary>
    public virtual KnownAnswer? KnownAnswer => null;

    /// <summary>Rejects options that are each in range and do not go together.</summary>
    public virtual void CheckOptions(OptionValues options)
    {
    }

    /// <summary>
    /// Appends the packed form of any bytes, none included. The caller stores both lengths, so the packed form need not.
    /// </summary>
    public abstract void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings);

    /// <summary>
    /// Fills all of <paramref name="destination"/>, which has the original length. It is given no options and no level.
    /// The source is untrusted: whatever it holds, this ends in time and memory bounded by the two lengths, and either returns
    /// or throws <see cref="CompressionError.CorruptData"/>.
    /// </summary>
    public abstract void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings);
}

internal enum MethodFamily
{
    Standard,
    Statistical,
    Packing,
    Runs,
    Dictionary,
    LempelZiv,
    Modeling,
}
