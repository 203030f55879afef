using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>A file that output is made from, as it was just before it was read.</summary>
internal sealed class SourceFile(string path)
{
    private readonly object _stamp = Platform.Current.Stamp(path);

    public string Path => path;

    /// <summary>For a link, the time of the file that it leads to.</summary>
    public DateTime Modified { get; } = File.GetLastWriteTimeUtc(Platform.Current.FollowLink(path));

    /// <summary>Throws unless the file is at rest and its output reads back equal. Runs before that is put in place.</summary>
    /// <param name="content">The open file.</param>
    /// <param name="outputMatches">Flushes the output and compares it with the content from its start.</param>
    public void EnsureSafeToRemove(Stream content, Func<Stream, bool> outputMatches)
    {
        if (Platform.Current.IsSpecial(path))
        {
            throw new ItemException("NotAFile", ErrorCategory.InvalidArgument, "It is a device or a pipe, so it is not removed.");
        }

        EnsureAtRest();
        content.Position = 0;
        bool isEqual = outputMatches(content);

        // Checked again, since reading back takes long, and a part that has been appended cannot be taken back.
        EnsureAtRest();
        if (!isEqual)
        {
            throw Kept("SourceChanged", "Its output did not read back equal to it");
        }
    }

    /// <summary>Deletes the file, once the name of its output is safely on the disk too.</summary>
    public void RemoveFor(string outputPath)
    {
        string outcome = $" Its output is in '{outputPath}' all the same.";
        Platform.Current.FlushFolder(System.IO.Path.GetDirectoryName(outputPath)!);
        EnsureAtRest(outcome);
        try
        {
            File.Delete(path);
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new UnauthorizedAccessException($"Deleting it is denied, so it was kept.{outcome}", failure);
        }
    }

    private static ItemException Kept(string errorId, string cause, string outcome = "") =>
        new(errorId, ErrorCategory.ResourceBusy, $"{cause}, so it was kept.{outcome}");

    private void EnsureAtRest(string outcome = "")
    {
        if (Platform.Current.HasWriter(path))
        {
            throw Kept("SourceInUse", "A process has it open for writing", outcome);
        }

        if (!Platform.Current.Stamp(path).Equals(_stamp))
        {
            throw Kept("SourceChanged", "It changed while it was being read", outcome);
        }
    }
}
