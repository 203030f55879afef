using TextCompression.Binding;

namespace TextCompression.Work;

/// <summary>
/// Warns, once, before a source is given up for output that opens only with a table that may end with the session.
/// </summary>
internal sealed class UnsavedTable(Cmdlet cmdlet, TableArgument? tables)
{
    private bool _hasWarned;

    public void Warn()
    {
        if (tables is { IsOnlyInMemory: true } && !_hasWarned)
        {
            _hasWarned = true;
            cmdlet.WriteWarning(
                $"The code table {tables.Name} is in no file that this command knows of, and the output opens only with it. "
                + "Save it before the session ends: [IO.File]::WriteAllBytes($path, $table.Bytes).");
        }
    }
}
