using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines.Following;

/// <summary>
/// A log that is read as it grows: one text after another, with a new one at each rotation. It never waits. Where it has caught
/// up it gives an empty chunk, and its caller rests before asking for more, so one thread can follow many logs.
/// </summary>
/// <param name="name">Leads to the files that follow.</param>
/// <param name="first">The file that has the name now, which this takes over.</param>
/// <param name="settings">How to read them.</param>
internal sealed class FollowedLog(ILogName name, Stream first, TextSettings settings) : IDisposable
{
    private Stream _file = first;
    private Stream? _successor;
    private bool _hasNextText = true;

    /// <summary>How many of the lines that are there at first are wanted. Others before those may be given too.</summary>
    public int? Tail { get; set; }

    /// <summary>An append takes far less, unless it is so large that it is no longer a matter of following a log.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Whether the latest chunk was the empty one.</summary>
    public bool HasCaughtUp { get; private set; }

    /// <summary>Goes on until <paramref name="read"/> leaves a text early, or damage ends the file that has the name.</summary>
    /// <param name="read">Gives something for each chunk of a text, before it takes the next.</param>
    /// <param name="fail">Is told of what ended a text early.</param>
    public IEnumerable<T> Read<T>(Func<TextSource, IEnumerable<T>> read, Action<Exception> fail)
    {
        // On one thread a search is never ahead of its results.
        Text text = new(this, settings with { Reader = settings.Reader with { Threads = 1 } });
        while (_hasNextText)
        {
            _hasNextText = false;
            UntilFault<T> items = new(read(text));
            foreach (T item in items.Items())
            {
                yield return item;
            }

            if (items.Fault is { } fault)
            {
                fail(fault.SourceException);
                _hasNextText |= _successor is not null;
            }

            MoveToSuccessor();
        }
    }

    public void Dispose()
    {
        _file.Dispose();
        _successor?.Dispose();
    }

    private void MoveToSuccessor()
    {
        if (_successor is not null)
        {
            _file.Dispose();
            (_file, _successor) = (_successor, null);
        }
    }

    private IEnumerable<Chunk> Chunks()
    {
        using GrowingFile opened = new(_file, name, settings, Patience);
        ChunkReader? tail = Tail is int count ? opened.OpenTail(count) : null;
        using ChunkReader lines = tail ?? new(NoBytes.Reader, settings);
        Tail = null;
        foreach (Chunk chunk in lines.ChunksSoFar().Concat(Growth(opened, lines)).Concat(lines.LastChunks()))
        {
            yield return chunk;
        }

        _hasNextText = true;
    }

    private IEnumerable<Chunk> Growth(GrowingFile file, ChunkReader lines)
    {
        // The first look ends with what is there, so that the caller can tell that from what comes later.
        for (bool isFirst = true; file.IsStillThere(); isFirst = false)
        {
            // A writer that has moved on to the next file has put all that it will into this one.
            _successor = isFirst ? null : name.OpenSuccessor(_file);
            using (FormatReader? added = file.Added(isFinal: _successor is not null))
            {
                foreach (Chunk chunk in added is null ? [] : lines.ChunksSoFar(added))
                {
                    yield return chunk;
                }
            }

            if (_successor is null)
            {
                HasCaughtUp = true;
                yield return new(new());
                HasCaughtUp = false;
                continue;
            }

            GrowingFile next = new(_successor, name, settings, Patience);
            if (name.WasRenamed(_file) || !next.TryGoOnFrom(file))
            {
                yield break;
            }

            file = next;
            MoveToSuccessor();
        }
    }

    private sealed class Text(FollowedLog log, TextSettings settings) : TextSource(() => NoBytes.Reader, settings)
    {
        public override IEnumerable<Chunk> Chunks(BlockChoice choice) => log.Chunks();
    }

    private sealed class NoBytes : FormatReader
    {
        public static NoBytes Reader { get; } = new();

        public override string FormatName => "Plain";

        public override ArraySegment<byte> Read() => new([]);

        public override void Dispose()
        {
        }
    }
}
