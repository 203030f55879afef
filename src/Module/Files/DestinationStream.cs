namespace TextCompression.Files;

/// <summary>A file being written, whose failures name the destination that the user knows.</summary>
internal sealed class DestinationStream(FileStream file, string destination) : StreamWrapper(file)
{
    private const int FlushAheadBytes = 512 << 10;

    private readonly FileStream _file = file;
    private long _waitingBytes;

    /// <summary>Lets the disk work while the rest is being made, for a file that will be flushed in the end.</summary>
    public bool FlushesAhead { get; init; }

    public FileStream File => _file;

    /// <summary>The failure in the user's terms: .NET's message names the open file, which may be a temporary one.</summary>
    public static IOException Explain(Exception failure, string openPath, string destination)
    {
        // .NET reports a file that outgrows its file system, or the process's limit, as a bad argument.
        string cause = failure is ArgumentOutOfRangeException
            ? "It would be larger than the file system or the file size limit allows"
            : failure.Message.Replace($" : '{openPath}'", "").Replace(openPath, destination).TrimEnd('.');
        return new($"'{destination}' could not be written: {cause}.", failure);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

#if NET
    public override void Write(ReadOnlySpan<byte> buffer)
#else
    private void Write(ReadOnlySpan<byte> buffer)
#endif
    {
        try
        {
            _file.Write(buffer);
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            throw Explain(failure, _file.Name, destination);
        }

        if (FlushesAhead && (_waitingBytes += buffer.Length) >= FlushAheadBytes)
        {
            _waitingBytes = 0;
            Platform.Current.StartFlush(_file);
        }
    }

    /// <summary>Flushes, and goes back to the start so as to read what the disk itself holds.</summary>
    public void RewindOnDisk()
    {
        FlushToDisk();
        Platform.Current.DropFromCache(_file);
        Position = 0;
    }

    /// <summary>Returns once the disk itself has all that was written.</summary>
    public void FlushToDisk()
    {
        try
        {
            Platform.Current.FlushFile(_file);
        }
        catch (IOException failure)
        {
            throw Explain(failure, _file.Name, destination);
        }
    }
}
