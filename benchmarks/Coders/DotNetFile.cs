using System.IO.Compression;

namespace TextCompression.Benchmarks.Coders;

/// <summary>The peer of the cmdlets: what a script does today to compress a file with .NET alone.</summary>
public static class DotNetFile
{
    public static void GZip(string path, string destination)
    {
        using FileStream input = File.OpenRead(path);
        using GZipStream output = new(File.Create(destination), System.IO.Compression.CompressionLevel.Optimal);
        input.CopyTo(output);
    }

    public static void Deflate(string path, string destination, ZLibCompressionOptions options)
    {
        using FileStream input = File.OpenRead(path);
        using DeflateStream output = new(File.Create(destination), options);
        input.CopyTo(output);
    }
}
