using System.Text;
using TextCompression.Binding;
using TextCompression.Files;
using TextCompression.Report;

namespace TextCompression.Commands;

/// <summary>Writes measurements, and the templates of logs, as one self-contained HTML page.</summary>
[Cmdlet(VerbsData.Export, "CompressionReport", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCompressionReportCommand : CompressionCmdlet
{
    private readonly List<ReportRow> _rows = [];
    private readonly List<TemplateRow> _templates = [];
    private string _target = null!;
    private int _received;

    /// <summary>The file to write. A wildcard has to match one file.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string? Path { get; set; }

    /// <summary>The file to write, exactly as typed.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    /// <summary>Measurements, or the templates of logs: live, deserialized, or read by Import-Csv.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The page's heading.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "Compression report";

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (PSObject item in InputObject?.OfType<PSObject>() ?? [])
        {
            Attempt($"Input object {++_received}", () => Take(item));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (_rows.Count + _templates.Count == 0)
        {
            WriteWarning($"There are no measurements, so '{_target}' was not written.");
        }
        else
        {
            Attempt("The report", Save);
        }
    }

    /// <summary>Measuring can take minutes, so a destination that will not do is refused before it starts.</summary>
    private protected override void CheckArguments()
    {
        // Brackets alone are taken as part of a name, so that a new report[1].html cannot replace report1.html.
        bool isPattern = Path?.IndexOfAny(['*', '?']) >= 0;
        _target = isPattern ? OnlyMatch(Path!) : this.Literal(LiteralPath ?? Path!);
        if (Directory.Exists(_target) || Platform.Current.IsSpecial(_target))
        {
            throw Obstacle("exists and is not a file");
        }

        if (!Directory.Exists(System.IO.Path.GetDirectoryName(_target)))
        {
            throw new DirectoryNotFoundException($"The folder for '{_target}' does not exist.");
        }

        if (!Force && File.Exists(_target))
        {
            throw OutputFile.Exists(_target);
        }
    }

    private void Take(PSObject item)
    {
        if (TemplateRow.IsOne(item))
        {
            _templates.Add(new(item));
        }
        else
        {
            _rows.Add(new(item));
        }
    }

    private string OnlyMatch(string pattern)
    {
        IReadOnlyList<string> matches = this.Existing(pattern, allowWildcards: true);
        Refuse(matches.Count != 1, $"'{pattern}' matches {matches.Count} files, and a report is one file. Name it in full.");
        return matches[0];
    }

    private void Save()
    {
        IEnumerable<string> sources = _rows.Select(row => row.Source).Union(_templates.Select(row => row.Source));
        if (sources.Any(source => File.Exists(source) && Platform.Current.IsSameFile(source, _target)))
        {
            throw Obstacle("is one of the measured files");
        }

        if (ShouldProcess(_target, "Write the report"))
        {
            byte[] page = Encoding.UTF8.GetBytes(ReportPage.Render(_rows, _templates, Title));
            Cancellation.ThrowIfCancellationRequested();
            using OutputFile output = new(_target, source: null);
            output.Stream.Write(page, 0, page.Length);
            output.Commit(Force);
        }
    }

    private CompressionException Obstacle(string cause) =>
        new(CompressionError.DestinationExists, $"'{_target}' {cause}. Choose another -Path.");
}
