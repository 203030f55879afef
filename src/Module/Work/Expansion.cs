using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>One expansion into a file. Disposing it before that has its name leaves nothing behind.</summary>
internal sealed class Expansion(string target, SourceFile? source) : IDisposable
{
    public OutputFile Output { get; } = new(target, source);

    /// <summary>What the reader had to say, where it ran ahead of its turn.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Does the work on this expansion and returns it, or disposes it where that fails.</summary>
    public Expansion After(Action<Expansion> work)
    {
        try
        {
            work(this);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Writes all that a reader gives, and disposes it.</summary>
    public void WriteAll(FormatReader reader, long maxBytes, CancellationToken cancellation)
    {
        using (reader)
        {
            reader.CopyTo(Output.Stream, maxBytes, cancellation);
        }
    }

    /// <summary>Whether the file, flushed and read back, is exactly what the compressed data gives.</summary>
    public bool ReadsBackAs(Stream compressed, StandardFormat format, ReaderSettings settings)
    {
        Output.Stream.RewindOnDisk();
        using SourceBuffer buffer = new(compressed);
        using FormatReader reader = format.CreateReader(
            buffer,
            settings with { Warn = _ => throw Failure.Corrupt("other bytes follow its end and would be lost, so it was kept") });
        return reader.Matches(Output.Stream);
    }

    public void Dispose() => Output.Dispose();
}
