using System.Diagnostics;
using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>One converted file under its temporary name. Disposing it before it has its own leaves nothing behind.</summary>
internal sealed class Conversion(OutputFile output, Transfer transfer) : IDisposable
{
    private readonly Stopwatch _clock = new();

    public OutputFile Output => output;

    public Transfer Transfer => transfer;

    public long CompressedBytes { get; private set; }

    public void Write(Stream input, StandardFormat format)
    {
        _clock.Start();
        using SourceBuffer source = new(input);
        transfer.Run(source, format, output.Stream);
        CompressedBytes = output.Stream.Length;
        _clock.Stop();
    }

    public void ReadBack(CancellationToken cancellation)
    {
        _clock.Start();
        output.Stream.RewindOnDisk();
        if (!transfer.IsHeldBy(output.Stream, cancellation))
        {
            throw new IOException("Its output did not read back equal to it, so it was left as it is.");
        }

        _clock.Stop();
    }

    public Outcome Outcome(WriterSettings settings) => new(
        transfer.MethodName, transfer.OriginalBytes, CompressedBytes, _clock.Elapsed,
        settings with { Encoding = transfer.Encoding });

    public void Dispose() => output.Dispose();
}
