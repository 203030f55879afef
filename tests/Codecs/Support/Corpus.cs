namespace TextCompression.Tests.Support;

/// <summary>The public test files, which are not part of the project. A test that needs one skips without it.</summary>
internal static class Corpus
{
    public static byte[] Read(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable("TEXTCOMPRESSION_CORPUS")
            ?? Path.Combine(Repository.Root, "..", "shared", "corpus");
        string path = Path.Combine(folder, relativePath);
        Assert.SkipUnless(
            File.Exists(path), $"The corpus file {relativePath} is missing; TEXTCOMPRESSION_CORPUS names its folder.");
        return File.ReadAllBytes(path);
    }
}
