using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>A file that output is made from, as it was just before it was read.</summary>
internal sealed class SourceFile(string path)
{
    private readonly object _stamp = Platform.Current.Stamp(path);

    public string Path => path;

    /// <summary>For a link, the time of the file that it leads to.</summary>
    public DateTime Modified { get; } = ModifiedAt(path);

    /// <summary>Throws unless the file is at rest and its output reads back equal. Runs before the output is put in place.</summary>
    /// <param name="content">The open file.</param>
    /// <param name="outputMatches">Flushes the output and compares it with the content from its start.</param>
    public void EnsureSafeToRemove(Stream content, Func<Stream, bool> outputMatches)
    {
        EnsureAtRest();
        content.Position = 0;
        if (!outputMatches(content))
        {
            EnsureAtRest();
            throw new ItemException("SourceChanged", ErrorCategory.InvalidResult, "Its output did not read back equal to it, so it was kept.");
        }
    }

    /// <summary>Deletes the file, once the name of its output is safely on the disk too.</summary>
    public void RemoveFor(string outputPath)
    {
        Platform.Current.FlushFolder(System.IO.Path.GetDirectoryName(outputPath)!);
        EnsureAtRest();
        File.Delete(path);
    }

    private void EnsureAtRest()
    {
        if (Platform.Current.IsSpecial(path) || Platform.Current.HasWriter(path))
        {
            throw new ItemException("SourceInUse", ErrorCategory.ResourceBusy, "A process has it open for writing, so it was kept.");
        }

        if (!Platform.Current.Stamp(path).Equals(_stamp))
        {
            throw new ItemException("SourceChanged", ErrorCategory.ResourceBusy, "It changed while it was being read, so it was kept.");
        }
    }

    private static DateTime ModifiedAt(string path)
    {
        FileSystemInfo file = new FileInfo(path);
#if NET
        file = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;
#endif
        return file.LastWriteTimeUtc;
    }
}
