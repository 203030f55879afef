using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Puts folders and files into one .tcz or .zip.</summary>
[Cmdlet(VerbsData.Compress, "TextArchive", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(CompressedFile))]
public sealed class CompressTextArchiveCommand : InputCmdlet
{
    private string _destination = null!;
    private ArchiveListing _listing = null!;
    private InputSorter _input = null!;

    /// <summary>The .tcz or .zip to write.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string DestinationPath { get; set; } = "";

    /// <summary>How much time to spend on making the archive small.</summary>
    [Parameter]
    public CompressionLevel CompressionLevel { get; set; }

    /// <summary>Adds entries to the archive, or creates it.</summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Deletes each file once its entry is known to be whole.</summary>
    [Parameter]
    public SwitchParameter RemoveSource { get; set; }

    private bool WritesZip => _destination.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private protected override void CheckArguments()
    {
        Refuse(!HasInput, "There is no input. Give -Path, or pipe files or folders in.");
        base.CheckArguments();
        Refuse(Encoding is not null, "An archive holds each file's bytes as they are, so it takes no -Encoding.");
        _destination = this.Literal(DestinationPath);
        Refuse(
            Directory.Exists(_destination) || DestinationPath[^1] is '/' or '\\',
            $"'{_destination}' is a folder. -DestinationPath names the archive, as in logs.tcz or logs.zip.");
        _destination += System.IO.Path.HasExtension(_destination) ? "" : FormatCatalog.Tcz.Extension;
        Refuse(
            !WritesZip && FormatCatalog.ForPath(_destination) != FormatCatalog.Tcz,
            $"An archive is written as a .tcz or a .zip, and '{DestinationPath}' names neither.");

        _listing = new(this, _destination) { FollowsNamedLinks = !RemoveSource };
        _input = new(this)
        {
            OnFile = (path, _) => _listing.AddFile(path),
            OnFolder = _listing.AddFolder,
            OnText = TakePath,
            OnBytes = (_, _) => Report("The piped data", Failure.InvalidOption("It has no name. Pipe files or folders.")),
        };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _input.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _input.Finish();
        Attempt(_destination, Pack);
    }

    // As for Compress-Archive, a piped string is a path.
    private void TakePath(string text) => Attempt(text, () =>
    {
        foreach (string path in this.Existing(text, allowWildcards: true, keepsFolders: true))
        {
            if (Directory.Exists(path))
            {
                _listing.AddFolder(path);
            }
            else if (Wants(System.IO.Path.GetFileName(path)))
            {
                _listing.AddFile(path);
            }
        }
    });

    private void Pack()
    {
        List<ArchiveSource> sources = _listing.Sources();
        if (sources.Count == 0)
        {
            WriteWarning($"{_destination}: There is nothing to put into it, so it was not written.");
            return;
        }

        Destinations names = new(this, _destination, Force, Append)
        {
            AdviceWhenTaken = RemoveSource ? "Use -Append to add to it." : "Use -Append to add to it, or -Force to replace it.",
        };
        string path = names.ForNameless();
        int files = sources.Count(source => source.Kind == EntryKind.File);
        string action = $"{(Append ? "Append" : "Archive")} {files:N0} {(files == 1 ? "file" : "files")}";
        if (!ShouldProcess(path, RemoveSource ? $"{action} and remove {(files == 1 ? "it" : "them")}" : action))
        {
            return;
        }

        WriterSettings settings = new()
        {
            Threads = Threads,
            ExpectedLength = sources.Sum(source => source.Length),
            Method = new() { Level = CompressionLevel, Cancellation = Cancellation },
        };
        ArchiveJob job = new(this, WritesZip ? sources : PackingOrder.Of(sources), settings)
        {
            WritesZip = WritesZip,
            Appends = Append,
            RemovesSource = RemoveSource,
            Force = Force,
        };
        if (new ArchivePlacer(this, job, names).Write(path) is { } result)
        {
            WriteObject(result);
        }
    }
}
