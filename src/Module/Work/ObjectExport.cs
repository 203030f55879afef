using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Records;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// What the user has said about an export. What is null follows the file that is added to, or else is the default.
/// </summary>
internal sealed record ExportSettings(WriterSettings Writer, EncodingArgument? Encoding, RecordFormat? Format, char? Delimiter)
{
    public bool EscapesFormulas { get; init; }

    /// <summary>Whether a column of the file stays empty where the objects lack it.</summary>
    public bool AllowsMissingColumns { get; init; }
}

/// <summary>Writes objects to one file. Disposing it unfinished leaves the file as it was.</summary>
/// <param name="path">The file.</param>
/// <param name="settings">How to write it.</param>
/// <param name="values">Turns the objects into text.</param>
/// <param name="appender">Null unless the file is added to.</param>
/// <param name="warn">Takes warnings.</param>
internal sealed class ObjectExport(
    string path, ExportSettings settings, ObjectValues values, RecordAppender? appender, Action<string> warn) : IDisposable
{
    private ExportedPart? _part;
    private string?[] _row = [];

    /// <summary>Null stands in JSON, and makes no row.</summary>
    public void Add(PSObject? item)
    {
        if (item is null && (_part is null ? settings.Format != RecordFormat.Json : _part.Table is not null))
        {
            return;
        }

        if (_part is null)
        {
            _part = Open(settings.Format, () => ObjectValues.NamesOf(item!));
            _row = new string?[_part.Table?.Names.Length ?? 0];
            _part.Begin();
        }

        if (_part.Table is not { Names: var names })
        {
            _part.AddLine(values.JsonOf(item));
            return;
        }

        for (int index = 0; index < names.Length; index++)
        {
            _row[index] = ObjectValues.ValueOf(item!, names[index]);
        }

        _part.AddRow(_row);
    }

    public void Finish(Destinations destinations)
    {
        _part?.Finish();
        settings.Writer.Method.Cancellation.ThrowIfCancellationRequested();
        if (_part is not null && appender is null)
        {
            destinations.Commit(_part.File, removal: null);
        }

        while (_part is not null && appender?.TryCommit(_part) == false)
        {
            using ExportedPart refused = _part;
            _part = Open(refused.Table is null ? RecordFormat.Json : RecordFormat.Csv, () => refused.Table!.Names);
            _part.Begin();
            refused.CopyTo(_part);
            _part.Finish();
        }
    }

    public void Dispose()
    {
        _part?.Dispose();
        _part = null;
    }

    private static string NameOf(RecordFormat? format) =>
        format switch { RecordFormat.Csv => "CSV", RecordFormat.Json => "JSON", _ => "a W3C log" };

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private ExportedPart Open(RecordFormat? format, Func<string[]> properties)
    {
        (HeldRecords held, RecordedEncoding? encoding) = appender?.Look() ?? (HeldRecords.None, null);
        format ??= held.Format == RecordFormat.Json ? RecordFormat.Json : RecordFormat.Csv;
        Refuse((held.Format ?? format) != format, $"Nothing was appended. It holds {NameOf(held.Format)}, not {NameOf(format)}.");

        TableLayout? table = format == RecordFormat.Json
            ? null
            : new(held.Delimiter ?? settings.Delimiter ?? ',', Columns(properties(), held.Columns));
        encoding ??= (settings.Encoding ?? EncodingArgument.Default).Recorded(inFile: true);
        return new(new(path, source: null), settings.Writer with { Encoding = encoding }, held, table, settings.EscapesFormulas);
    }

    /// <summary>The property for each column.</summary>
    private string[] Columns(string[] properties, string[]? held)
    {
        Refuse(properties.Length == 0, "The first object has no properties to make columns of.");
        if (held is null)
        {
            return properties;
        }

        // -EscapeFormulas may have put an apostrophe before a name.
        HashSet<string> known = new(properties, StringComparer.OrdinalIgnoreCase);
        string[] columns = Array.ConvertAll(held, name => name is ['\'', ..] && known.Contains(name[1..]) ? name[1..] : name);
        string[] missing = Array.FindAll(columns, name => name.Length > 0 && !known.Contains(name));
        Refuse(
            !Array.Exists(columns, known.Contains),
            $"Nothing was appended. The objects have none of its columns, {List(columns)}.");
        Refuse(
            missing.Length > 0 && !settings.AllowsMissingColumns,
            $"Nothing was appended. The objects have no property for {List(missing)}. Use -Force to leave such columns empty.");
        if (properties.Except(columns, StringComparer.OrdinalIgnoreCase).ToArray() is { Length: > 0 } extra)
        {
            warn($"It has no column for {List(extra)}, so those values are left out.");
        }

        return columns;
    }
}
