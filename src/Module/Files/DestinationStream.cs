namespace TextCompression.Files;

/// <summary>A file being written, whose failures name the destination that the user knows.</summary>
internal sealed class DestinationStream(FileStream file, string destination) : StreamWrapper(file)
{
    private readonly FileStream _file = file;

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
