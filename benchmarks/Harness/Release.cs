namespace TextCompression.Benchmarks.Harness;

/// <summary>The first release as a peer, which alone can write the files of its time.</summary>
public static class Release
{
    private const string Variable = "TEXTCOMPRESSION_RELEASE";

    /// <summary>The path of its manifest.</summary>
    public static string Manifest() => Environment.GetEnvironmentVariable(Variable) is { } path && File.Exists(path)
        ? path
        : throw new MissingPeerException($"the manifest of version 1.0 in {Variable}");
}
