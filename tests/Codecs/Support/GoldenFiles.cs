using TextCompression.Golden;

namespace TextCompression.Tests.Support;

internal static class GoldenFiles
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Golden");

    public static IReadOnlyList<GoldenFile> All { get; } = GoldenFile.Load(Folder);

    public static GoldenFile Named(string name) => All.Single(file => file.Name == name);
}
