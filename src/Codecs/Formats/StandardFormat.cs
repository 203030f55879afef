namespace TextCompression.Codecs.Formats;

/// <summary>A format that other programs also speak.</summary>
/// <param name="name">Its name, which is also that of its method if it has one.</param>
/// <param name="extension">Its file extension, with the dot.</param>
internal abstract class StandardFormat(string name, string extension)
{
    public string Name => name;

    public string Extension => extension;

    /// <summary>Other extensions that mean it, some of them with a tar inside.</summary>
    public string[] OtherExtensions { get; init; } = [];

    /// <summary>Whether its streams may follow one another in a file, which is what appending makes.</summary>
    public virtual bool CanJoin => false;

    /// <summary>Whether data that starts so has this format's signature. A format that has none always says no.</summary>
    public abstract bool HasSignature(ReadOnlySpan<byte> start);

    public abstract FormatReader CreateReader(SourceBuffer source, ReaderSettings settings);
}

/// <summary>A standard format that the library also writes.</summary>
internal abstract class WritableFormat(string name, string extension) : StandardFormat(name, extension)
{
    public abstract FormatWriter CreateWriter(Stream destination, WriterSettings settings);
}
