using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>Compares what files hold, before one is given up for another.</summary>
internal static class Contents
{
    /// <summary>Whether compressed data, with nothing behind its end, gives exactly the original.</summary>
    /// <param name="compressed">The data, at its start.</param>
    /// <param name="format">Its format; null to tell by its content.</param>
    /// <param name="settings">How to read it.</param>
    /// <param name="original">The original, at its start.</param>
    public static bool ExpandsTo(Stream compressed, StandardFormat? format, ReaderSettings settings, Stream original)
    {
        using SourceBuffer source = new(compressed);
        try
        {
            using FormatReader reader = (format ?? FormatDetector.Detect(source))
                .CreateReader(source, settings with { Warn = oddity => throw Failure.Corrupt(oddity) });
            return reader.Matches(original);
        }
        catch (CompressionException)
        {
            // Passed on, this would read as if the original were damaged.
            return false;
        }
    }

    public static bool AreEqual(Stream first, Stream second)
    {
        using SourceBuffer source = new(first);
        using PlainReader reader = new(source);
        return reader.Matches(second);
    }

    /// <summary>Warns if a file that is about to be replaced holds anything that its replacement does not.</summary>
    /// <param name="cmdlet">The command that warns.</param>
    /// <param name="output">The replacement.</param>
    /// <param name="isSame">Given the old file, whether it holds the same as the new.</param>
    public static void WarnOfLoss(Cmdlet cmdlet, OutputFile output, Func<Stream, bool> isSame)
    {
        if (File.Exists(output.Path) && HoldsOther(output.Path, isSame))
        {
            cmdlet.WriteWarning($"{output.SourcePath}: -Force replaces '{output.Path}', which holds other content.");
        }
    }

    private static bool HoldsOther(string path, Func<Stream, bool> isSame)
    {
        try
        {
            using FileStream old = Platform.Current.OpenRead(path);
            return old.Length > 0 && !isSame(old);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}
