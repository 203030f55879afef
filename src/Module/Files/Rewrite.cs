using System.Diagnostics;
using System.IO.Hashing;
using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Files;

/// <summary>
/// The replacement of a file by another form of itself. The append lock is held only at its start and at its end, so appenders do
/// not wait for the work between. What they add meanwhile is carried over as it is.
/// </summary>
internal sealed class Rewrite
{
    private const string Outcome = "It was left as it is";

    /// <summary>Appenders have the file open for moments. A writer that is seen for this long is of another kind.</summary>
    private static readonly TimeSpan WriterTimeout = TimeSpan.FromSeconds(2);

    private readonly CancellationToken _cancellation;
    private readonly byte[] _hash;

    /// <summary>Waits until no append is under way, and takes note of what the file then holds.</summary>
    public Rewrite(string path, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        using AppendTarget locked = Lock(path);
        Source = new(path);
        using SourceBuffer content = locked.Read();
        _hash = HashOfStart(content);
    }

    /// <summary>The file at the start. The new form is to be made from that many bytes of it.</summary>
    public SourceFile Source { get; }

    /// <summary>Gives the file's name to its new form, which has been read back.</summary>
    /// <param name="output">The new form.</param>
    /// <param name="canJoin">Whether parts that were appended to the old form may stand behind the new.</param>
    /// <param name="warn">Is told where the file's time cannot be kept.</param>
    public void Commit(OutputFile output, bool canJoin, Action<string> warn)
    {
        using AppendTarget locked = Lock(Source.Path);
        SourceFile latest = new(Source.Path);
        if (Source.HasChanged)
        {
            using SourceBuffer content = locked.Read();
            if (!HashOfStart(content).SequenceEqual(_hash) || !(canJoin || content.AtEnd))
            {
                throw Changed();
            }

            CarryOver(content, output.Stream);
        }

        output.CarryTimeOver(warn, latest);
        output.Stream.FlushToDisk();
        _cancellation.ThrowIfCancellationRequested();

        // On Unix the lock holds back no writer that does not ask for it.
        output.Commit(replace: latest.HasChanged ? throw Changed() : true);
        Platform.Current.FlushFolder(Path.GetDirectoryName(Source.Path)!);
    }

    private static ItemException Changed() =>
        new("SourceChanged", ErrorCategory.ResourceBusy, "It changed while it was being read, so it was left as it is.");

    private void CarryOver(SourceBuffer added, DestinationStream output)
    {
        long start = output.Position = output.Length;
        for (ArraySegment<byte> piece; (piece = added.Peek()).Count > 0; added.Skip(piece.Count))
        {
            _cancellation.ThrowIfCancellationRequested();
            output.Write(piece.Array!, piece.Offset, piece.Count);
        }

        output.RewindOnDisk();
        output.Position = start;
        added.Seek(Source.Length);
        using PlainReader expected = new(added);
        if (!expected.Matches(output))
        {
            throw new IOException($"{Outcome}, since its new form did not read back as it was written.");
        }
    }

    /// <summary>Consumes as many bytes as the file had at the start.</summary>
    private byte[] HashOfStart(SourceBuffer content)
    {
        XxHash128 hash = new();
        while (Math.Min(content.Peek().Count, Source.Length - content.Position) is > 0 and long count)
        {
            _cancellation.ThrowIfCancellationRequested();
            hash.Append(content.Peek().AsSpan(0, (int)count));
            content.Skip((int)count);
        }

        return hash.GetCurrentHash();
    }

    // A program that keeps the file open would go on writing to the old one. The lock is itself such a program, so the question
    // comes just before it.
    private AppendTarget Lock(string path)
    {
        for (Stopwatch? waited = null; Platform.Current.HasWriter(path); Thread.Sleep(1))
        {
            Open(path).Dispose();
            if ((waited ??= Stopwatch.StartNew()).Elapsed > WriterTimeout && Platform.Current.HasWriter(path))
            {
                throw new ItemException(
                    "SourceInUse", ErrorCategory.ResourceBusy, "A process has it open for writing, so it was left as it is.");
            }
        }

        return Open(path);
    }

    private AppendTarget Open(string path) => AppendTarget.Open(path, _cancellation, Outcome) ?? throw Changed();
}
