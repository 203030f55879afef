using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TextCompression.Benchmarks.Harness;

internal enum Outcome
{
    Met,
    Missed,

    /// <summary>A peer or an input is not on this machine.</summary>
    Skipped,

    /// <summary>The work threw, or its round trip did not give the input back.</summary>
    Failed,
}

/// <summary>A row of results. The detail holds what the figure was worked out from, or why there is none.</summary>
internal sealed record Target(string Work, string Detail, string Figure, string Goal, Outcome Outcome)
{
    [JsonIgnore]
    public string Verdict => Outcome.ToString().ToLowerInvariant();
}

/// <summary>
/// What one run of one group found. It is stored by itself, so that a rerun leaves the other groups' results alone.
/// </summary>
internal sealed record GroupResult(string Name, DateOnly Date, string Machine)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter() },
    };

    public List<Target> Targets { get; init; } = [];

    /// <summary>Markdown tables, by the name of their marker in the docs.</summary>
    public Dictionary<string, List<string>> Tables { get; init; } = [];

    public List<Report.TradeOff> Points { get; init; } = [];

    public SortedSet<string> Missing { get; init; } = [];

    public static GroupResult Load(string path) => JsonSerializer.Deserialize<GroupResult>(File.ReadAllText(path), Json)!;

    public void Save(string folder) =>
        File.WriteAllText(Path.Combine(folder, $"{Name}.json"), JsonSerializer.Serialize(this, Json) + "\n");
}
