namespace TextCompression.Codecs.Methods;

/// <summary>Everything that a method is told besides its bytes.</summary>
internal sealed record MethodSettings
{
    public static MethodSettings Default { get; } = new();

    public CompressionLevel Level { get; init; }

    public OptionValues Options { get; init; } = OptionValues.None;

    /// <summary>A trained table, which stands in for its method wherever that is a stage.</summary>
    public CodeTable? Table { get; init; }

    /// <summary>Where to describe the coding, when someone is looking. It never changes the bytes.</summary>
    public Inspection? Inspection { get; init; }

    /// <summary>Where Columns reports, as it expands, what each record cost.</summary>
    public CostProfile? Costs { get; init; }

    /// <summary>Takes the portable twin of every path that uses CPU intrinsics, so that tests can compare the two.</summary>
    public bool Portable { get; init; }

    /// <summary>
    /// Reads ContextMixing as version 1.0 wrote it on Arm64, where the JIT miscompiled four hashes. docs/format/context-mixing.md
    /// specifies it.
    /// </summary>
    public bool Arm64Variant { get; init; }

    /// <summary>The version of the data that is being expanded. A stage that came later is damage.</summary>
    public int FormatVersion { get; init; } = FormatVersions.Latest;

    /// <summary>No checksum will test what is expanded, so a method with variants has to tell them apart itself.</summary>
    public bool HasNoChecksum { get; init; }

    /// <summary>What expanding may cost; null for no limit.</summary>
    public WorkLimit? Limit { get; init; }

    /// <summary>Where to find a thread for a <see cref="SideJob{T}"/>. It never changes the bytes.</summary>
    public ThreadBudget? Threads { get; init; }

    /// <summary>A method that can spend more than a fifth of a second on a block polls this.</summary>
    public CancellationToken Cancellation { get; init; }
}
