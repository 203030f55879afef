using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// Keeps the places at which second readings of one archive have stopped. Entries are read again in their order, as for the
/// times of their matches, and starting over for each would take time that grows with the square of their number.
/// </summary>
/// <remarks>A bookmark holds the file closed, and is held only weakly, so no one has to dispose it.</remarks>
internal sealed class Bookmarks
{
    private readonly List<WeakReference<Bookmark>> _idle = [];

    /// <summary>The reading that is nearest before a text, or a new one. Disposing it keeps its place.</summary>
    public Bookmark Take(TextOrigin origin)
    {
        lock (_idle)
        {
            _idle.RemoveAll(weak => !weak.TryGetTarget(out _));
            (WeakReference<Bookmark>? Weak, Bookmark? Mark) best = default;
            foreach (WeakReference<Bookmark> weak in _idle)
            {
                if (weak.TryGetTarget(out Bookmark? mark) && mark.CanReach(origin) && mark.Passed > (best.Mark?.Passed ?? 0))
                {
                    best = (weak, mark);
                }
            }

            _idle.Remove(best.Weak!);
            return best.Mark ?? new(this, origin);
        }
    }

    internal sealed class Bookmark : IDisposable
    {
        private readonly Bookmarks _owner;
        private readonly ResumableStream _file;
        private readonly IEnumerator<TextSource> _texts;
        private readonly CancellationToken _cancellation;

        public Bookmark(Bookmarks owner, TextOrigin origin)
        {
            (_owner, _file, _cancellation) = (owner, new(origin.Open), origin.Settings.Reader.Cancellation);

            // No thread may be at work for a reading that has been left.
            TextSettings settings = origin.Settings with { Reader = origin.Settings.Reader with { Threads = 1 } };
            _texts = TextSource.In(new SourceBuffer(_file), origin.Format, settings, owner).GetEnumerator();
        }

        /// <summary>How many texts it has come to.</summary>
        public int Passed { get; private set; }

        public bool CanReach(TextOrigin origin) => Passed <= origin.Place && _cancellation == origin.Settings.Reader.Cancellation;

        public TextSource MoveTo(int place)
        {
            // Should this fail, no text is in reach any more.
            int passed = Passed;
            for (Passed = int.MaxValue; passed <= place; passed++)
            {
                if (!_texts.MoveNext())
                {
                    throw TextOrigin.Changed();
                }
            }

            Passed = passed;
            return _texts.Current;
        }

        public void Dispose()
        {
            _file.Pause();
            lock (_owner._idle)
            {
                _owner._idle.Add(new(this));
            }
        }
    }

    /// <summary>A file that is opened again where it was left.</summary>
    private sealed class ResumableStream(Func<Stream> open) : ForwardStream
    {
        private Stream? _stream;

        public override bool CanSeek => true;

        public override long Length => (_stream ??= open()).Length;

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            (_stream ??= open()).Position = Position;
            int read = _stream.Read(buffer, offset, count);
            Position += read;
            return read;
        }

        public void Pause()
        {
            _stream?.Dispose();
            _stream = null;
        }
    }
}
