namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that emits lines, which may be those of several texts at once.</summary>
public abstract class LineInputCmdlet : TextInputCmdlet
{
    private protected LineInputCmdlet()
    {
    }

    /// <summary>Interleaves the records of all inputs by their times.</summary>
    [Parameter]
    public SwitchParameter Merge { get; set; }
}
