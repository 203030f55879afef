namespace TextCompression.Binding;

/// <summary>The parameters by which a cmdlet is given files, results, bytes and text.</summary>
public abstract class InputCmdlet : CompressionCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";
    private protected const string InputObjectSet = "InputObject";

    private NameFilter? _names;

    private protected InputCmdlet()
    {
    }

    /// <summary>Files, with wildcards.</summary>
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public virtual string[]? Path { get; set; }

    /// <summary>Files, with no wildcards.</summary>
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true)]
    [Alias("LP", "PSPath")]
    public string[]? LiteralPath { get; set; }

    /// <summary>Text, bytes, files or results.</summary>
    [Parameter(ParameterSetName = InputObjectSet, ValueFromPipeline = true)]
    [Alias("Text")]
    public PSObject? InputObject { get; set; }

    /// <summary>Takes the files in folders, at any depth.</summary>
    [Parameter]
    public SwitchParameter Recurse { get; set; }

    /// <summary>Takes only the files whose names match this, with * and ?.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string? Filter { get; set; }

    /// <summary>Takes only the files whose names match one of these.</summary>
    [Parameter]
    [SupportsWildcards]
    public string[]? Include { get; set; }

    /// <summary>Leaves out the files whose names match one of these.</summary>
    [Parameter]
    [SupportsWildcards]
    public string[]? Exclude { get; set; }

    /// <summary>The encoding of the text, as a name, a code page or an object.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? Encoding { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    internal int Threads => Math.Min(ThrottleLimit > 0 ? ThrottleLimit : int.MaxValue, Environment.ProcessorCount);

    internal EncodingArgument? GivenEncoding { get; private set; }

    /// <summary>Null without -Recurse.</summary>
    internal Recursion? Recursion { get; private set; }

    private protected bool HasInput =>
        MyInvocation.ExpectingInput || (Path ?? LiteralPath) is not null
            || MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));

    private protected virtual bool NeedsInput => true;

    /// <summary>Whether -Filter, -Include and -Exclude leave a file of this name in.</summary>
    internal bool Wants(string name) => _names?.Wants(name) ?? true;

    /// <summary>Whether a file that -Recurse has come upon is of the kind that the cmdlet works on.</summary>
    internal virtual bool TakesFound(string path) => true;

    private protected override void CheckArguments()
    {
        Refuse(NeedsInput && !HasInput, "There is no input. Give -Path or -Text, or pipe something in.");
        GivenEncoding = Encoding is null ? null : EncodingArgument.Parse(Encoding);
        _names = Filter is null && (Include ?? Exclude) is null ? null : new(Filter, Include, Exclude);
        Recursion = Recurse ? new(this) : null;
    }
}
