using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that reads text, from compressed data and from plain files alike.</summary>
public abstract class TextInputCmdlet : EntryInputCmdlet
{
    private RecordExpander? _records;

    private protected TextInputCmdlet()
    {
    }

    /// <summary>The longest line, in bytes of UTF-8.</summary>
    [Parameter]
    [ValidateRange(1, TextSettings.LargestMaxLineBytes)]
    public int MaxLineBytes { get; set; } = TextSettings.DefaultMaxLineBytes;

    /// <summary>Reads records that version 1.0 packed with ContextMixing on Arm64. A .tcz needs no such word.</summary>
    [Parameter]
    public SwitchParameter WrittenOnArm64 { get; set; }

    /// <summary>Keeps the records from this time on.</summary>
    [Parameter]
    [ValidateNotNull]
    public DateTime? After { get; set; }

    /// <summary>Keeps the records before this time.</summary>
    [Parameter]
    [ValidateNotNull]
    public DateTime? Before { get; set; }

    /// <summary>A .NET format string for the time stamps, where they are not recognised or are ambiguous.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TimeFormat { get; set; }

    internal TimeQuery Times { get; private set; } = null!;

    private RecordExpander Records => _records ??= NewRecordExpander(WrittenOnArm64);

    internal static string NameOf(CompressedInput input, string? entry) => input.NameOf(entry);

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Times = new()
        {
            Window = (After ?? Before) is null ? TimeWindow.Always : new(After, Before, TimeZoneInfo.Local),
            Format = TimeFormat is null ? null : new(TimeFormat),
        };
        Refuse(Times.Window.IsBackwards, "-After is later than -Before, so no record could be kept.");
    }

    /// <summary>Null for plain text, which bytes and Base64 are never taken for. Any thread may call it.</summary>
    internal StandardFormat? DetectText(CompressedInput input, SourceBuffer source) => input switch
    {
        { Result.IsRecord: true } => null,
        { Path: null } => Detect(input, source),
        _ => ArchiveCatalog.Recognise(source) ?? FormatDetector.DetectOrPlain(source, NamedFormat(input), input.SuggestedFormat),
    };

    /// <summary>The caller disposes the stream.</summary>
    internal (Stream Stream, TextSettings Settings) OpenText(CompressedInput input, long maxBytes = long.MaxValue)
    {
        // A record has no format to stream from, so it is expanded here and then read as plain text.
        CompressedInput data = input is { Result.IsRecord: true, Bytes: { } packed }
            ? input with { Bytes = Records.Expand(packed, input.Result, maxBytes).ToArray() }
            : input;
        TextSettings settings = new()
        {
            Reader = SettingsFor(input) with { MaxBytes = maxBytes },
            Recorded = input.Result?.Encoding,
            GivenCodePage = GivenEncoding?.CodePage,
            MaxLineBytes = MaxLineBytes,
            Entries = EntriesOf(input),
            Reopen = data.Open,
        };
        return (data.Open(), input.Path is { } path ? settings with { LastWriteUtc = new LastWrite(path).Latest } : settings);
    }

    /// <summary>Writes a report's warning or failure. A failure that no item could cause ends the pipeline.</summary>
    private protected void WriteProblem(CompressedInput input, TextReport report)
    {
        if (report.Failure is not { } failure)
        {
            WriteWarning($"{NameOf(input, report.Entry)}: {report.Warning}");
        }
        else if (ErrorRecords.IsExpected(failure))
        {
            WriteError(ErrorRecords.For(failure, NameOf(input, report.Entry)));
        }
        else
        {
            ExceptionDispatchInfo.Capture(failure).Throw();
        }
    }
}
