namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that looks at how an item compresses, and writes no file.</summary>
public abstract class InspectingCmdlet : OriginalInputCmdlet
{
    private protected InspectingCmdlet()
    {
    }

    /// <summary>A trained table, its file, or a built-in name.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableCompleter))]
    public object? CodeTable { get; set; }
}
