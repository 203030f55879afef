using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>
/// The deletion of one source, in three steps: <see cref="Verify"/> its output, <see cref="Claim"/> it just before the output is
/// put in place, and <see cref="Complete"/> just after. A draft of the unchanged source has been verified as it was made.
/// </summary>
internal sealed class Removal : IDisposable
{
    private readonly object? _identity;
    private SourceFile _source;
    private IDisposable? _claim;

    /// <summary>Refuses what will not be deleted before it is opened, since reading a pipe empties it.</summary>
    public Removal(SourceFile source, bool force)
    {
        if (Platform.Current.IsSpecial(source.Path))
        {
            throw new ItemException("NotAFile", ErrorCategory.InvalidArgument, "It is a device or a pipe, so it is not removed.");
        }

        if (!force && Platform.Current.IsDeleteProtected(source.Path))
        {
            throw new UnauthorizedAccessException("It is read-only, so it was kept. Use -Force to remove it.");
        }

        (_source, _identity) = (source, Platform.Current.Identity(source.Path));
    }

    public string SourcePath => _source.Path;

    /// <summary>Equal for two names of one file.</summary>
    public object? Identity => _identity;

    /// <summary>Why the source is still there although its output is in place; null otherwise.</summary>
    public Exception? Obstacle { get; private set; }

    /// <summary>Throws unless the file is at rest and its output reads back equal.</summary>
    /// <param name="content">The open file.</param>
    /// <param name="outputMatches">Flushes the output and compares it with the content from its start.</param>
    public void Verify(Stream content, Func<Stream, bool> outputMatches)
    {
        EnsureAtRest();
        content.Position = 0;
        if (!outputMatches(content))
        {
            EnsureAtRest();
            throw Kept("SourceChanged", "Its output did not read back equal to it");
        }
    }

    /// <summary>Throws unless the file is still as it was read and, as far as the system tells, can be deleted.</summary>
    public void Claim()
    {
        EnsureAtRest();
        try
        {
            _claim ??= Platform.Current.TryClaim(_source.Path)
                ?? throw Kept("SourceInUse", "Another program has it open and does not let it be deleted");
        }
        catch (UnauthorizedAccessException failure)
        {
            throw Denied(failure);
        }
    }

    /// <summary>Deletes the file, once the name of its output is safely on the disk too.</summary>
    /// <param name="outputPath">Where the output is.</param>
    /// <param name="takeBack">Undoes an append, which a second run would repeat. Once it has, the failure is thrown.</param>
    public void Complete(string outputPath, Action? takeBack = null)
    {
        try
        {
            Platform.Current.FlushFolder(Path.GetDirectoryName(outputPath)!);
            EnsureAtRest();
            Delete();
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            if (takeBack is not null && StillHoldsItsContent() && Succeeds(takeBack))
            {
                throw WithOutcome(failure, $"Nothing was appended to '{outputPath}'.");
            }

            GiveUp(failure, outputPath);
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>Throws unless the file could be deleted now, for output that cannot be taken back file by file.</summary>
    public void Rehearse(bool appends)
    {
        using (this)
        {
            Claim();
        }

        if (appends && Platform.Current.IsInLockedFolder(_source.Path))
        {
            throw Denied(cause: null);
        }
    }

    /// <summary>Claims and deletes one of many files whose output is in place, and has been flushed with its name.</summary>
    /// <param name="outputPath">Where the output is.</param>
    /// <param name="followsOtherName">Whether another name of the file has just been deleted, which changed its stamp.</param>
    public void CompleteAmongMany(string outputPath, bool followsOtherName)
    {
        try
        {
            if (followsOtherName && new SourceFile(_source.Path) is var now
                && (now.Length, now.Modified) == (_source.Length, _source.Modified)
                && Equals(_identity, Platform.Current.Identity(now.Path)))
            {
                _source = now;
            }

            Claim();
            EnsureAtRest();
            Delete();
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            GiveUp(failure, outputPath);
        }
        finally
        {
            Dispose();
        }
    }

    /// <summary>Keeps the file, although its output will stay too.</summary>
    public void GiveUp(Exception failure, string outputPath) =>
        Obstacle = WithOutcome(failure, $"Its output is in '{outputPath}' all the same.");

    /// <summary>Gives up the claim, which can be made again.</summary>
    public void Dispose()
    {
        _claim?.Dispose();
        _claim = null;
    }

    private static bool Succeeds(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            return false;
        }
    }

    private static ItemException Kept(string errorId, string cause) =>
        new(errorId, ErrorCategory.ResourceBusy, $"{cause}, so it was kept.");

    private static UnauthorizedAccessException Denied(Exception? cause) => new("Deleting it is denied, so it was kept.", cause);

    private static Exception WithOutcome(Exception failure, string outcome)
    {
        string message = $"{failure.Message.TrimEnd('.')}. {outcome}";
        return failure switch
        {
            ItemException item => new ItemException(item.ErrorId, item.Category, message),
            UnauthorizedAccessException => new UnauthorizedAccessException(message, failure),
            _ => new IOException(message, failure),
        };
    }

    private void Delete()
    {
        try
        {
            Platform.Current.Delete(_source.Path);
        }
        catch (UnauthorizedAccessException failure)
        {
            throw Denied(failure);
        }
    }

    // Where another program has emptied or replaced it meanwhile, the output may be the last copy.
    private bool StillHoldsItsContent() => _identity is not null && _identity.Equals(Platform.Current.Identity(_source.Path))
        && new FileInfo(Platform.Current.FollowLink(_source.Path)) is { Exists: true } file && file.Length >= _source.Length;

    private void EnsureAtRest()
    {
        if (Platform.Current.HasWriter(_source.Path))
        {
            throw Kept("SourceInUse", "A process has it open for writing");
        }

        if (_source.HasChanged)
        {
            throw Kept("SourceChanged", "It changed while it was being read");
        }
    }
}
