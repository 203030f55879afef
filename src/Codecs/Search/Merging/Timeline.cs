using System.Collections.Concurrent;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Search.Merging;

/// <summary>
/// Interleaves the records of many texts by time. Each text keeps its own order, and of equal times the earlier text comes first.
/// </summary>
/// <param name="texts">The texts.</param>
/// <param name="query">Which of their records to take.</param>
/// <param name="read">Gives the lines of one text.</param>
internal sealed class Timeline(
    IReadOnlyList<TextOrigin> texts, TimeQuery query, Func<TextSource, TimeQuery, IEnumerable<MergedLine>> read)
{
    /// <summary>So many texts can each afford the blocks that several threads decode ahead, and so many such threads.</summary>
    private const int FewTexts = 4;

    private const int LargestBacklogBytes = 1 << 20, LeastBacklogBytes = 4 << 10;

    private readonly ConcurrentQueue<Action> _messages = new();
    private bool _hasWarnedOfOrder;

    /// <summary>An open text holds a handle, and a block or a window of megabytes.</summary>
    public int MostOpen { get; init; } = 8;

    /// <summary>What the texts that are closed may hold between them.</summary>
    public int BacklogBytes { get; init; } = 128 << 20;

    /// <summary>Is given the place of a text and a warning, on the thread that takes the lines.</summary>
    public required Action<int, string> Warn { get; init; }

    /// <summary>
    /// Is given the place of a text and what ended it early or cost it a line, likewise. The other texts go on.
    /// </summary>
    public required Action<int, Exception> Fail { get; init; }

    /// <summary>Each line with the place of its text.</summary>
    public IEnumerable<(int Text, MergedLine Line)> Lines()
    {
        Input[] inputs = [.. texts.Select((_, place) => new Input(place, CursorOf(place), new(query.Zone)))];
        try
        {
            Start(inputs);
            SortedSet<Input> waiting = new(inputs.Where(Reported), Input.ByTurn);
            int open = inputs.Count(input => input.Cursor.IsOpen);
            while (waiting.Min is { } input)
            {
                waiting.Remove(input);
                Input? rival = waiting.Min;
                do
                {
                    yield return (input.Place, input.Cursor.Current);
                    open -= input.Cursor.IsOpen ? 1 : 0;
                    input.Advance(mayStayOpen: open < MostOpen);
                    open += input.Cursor.IsOpen ? 1 : 0;
                }
                while (Reported(input) && (rival is null || Input.ByTurn.Compare(input, rival) < 0));

                if (input.HasLine)
                {
                    waiting.Add(input);
                }
            }
        }
        finally
        {
            Array.ForEach(inputs, input => input.Cursor.Dispose());
        }
    }

    private MergeCursor CursorOf(int place)
    {
        // A text that is opened again meets the same oddities.
        HashSet<string> said = [];
        void Say(string message, Action say)
        {
            if (said.Add(message))
            {
                _messages.Enqueue(say);
            }
        }

        TextSettings settings = texts[place].Settings;
        TextOrigin origin = texts[place] with
        {
            Settings = settings with
            {
                Reader = settings.Reader with
                {
                    Threads = texts.Count <= FewTexts ? Math.Min(settings.Reader.Threads, FewTexts) : 1,
                    Warn = message => Say(message, () => Warn(place, message)),
                },
                OnLongLine = failure => Say(failure.Message, () => Fail(place, failure)),
            },
        };
        return new(
            line => origin.Read(text => read(text, query with { FromLine = line })),
            new(Math.Clamp(BacklogBytes / texts.Count, LeastBacklogBytes, LargestBacklogBytes)));
    }

    /// <summary>Finds the first line of each text, side by side. In a search for something rare, that is all the work.</summary>
    private void Start(Input[] inputs)
    {
        int taken = -1;
        void Work()
        {
            for (int place; (place = Interlocked.Increment(ref taken)) < inputs.Length;)
            {
                inputs[place].Advance(mayStayOpen: inputs.Length <= MostOpen);
            }
        }

        int threads = inputs.Length == 0 ? 0 : Math.Min(Math.Min(texts[0].Settings.Reader.Threads, FewTexts), inputs.Length);
        Task.WhenAll([.. Enumerable.Range(0, threads).Select(_ => SpareThreads.Run(Work))]).GetAwaiter().GetResult();
    }

    /// <summary>Passes on what a text has to tell after a step, and says whether it has a line.</summary>
    private bool Reported(Input input)
    {
        while (_messages.TryDequeue(out Action? say))
        {
            say();
        }

        if (input.HasGoneBack && !_hasWarnedOfOrder)
        {
            _hasWarnedOfOrder = true;
            Warn(
                input.Place,
                $"Its time goes back at line {input.Cursor.Current.Line.Number:N0}. "
                + "-Merge keeps the order within each file, so the result is not wholly in order of time.");
        }

        if (!input.HasLine && input.Cursor.Fault is { } fault)
        {
            Fail(input.Place, fault);
        }

        return input.HasLine;
    }

    private sealed class Input(int place, MergeCursor cursor, InstantOrder order)
    {
        private (long, long) _key = (long.MinValue, 0);

        public static Comparer<Input> ByTurn { get; } = Comparer<Input>.Create((first, second) =>
            first._key.CompareTo(second._key) is not 0 and int byTime ? byTime : first.Place.CompareTo(second.Place));

        public int Place => place;

        public MergeCursor Cursor => cursor;

        public bool HasLine { get; private set; }

        public bool HasGoneBack { get; private set; }

        public void Advance(bool mayStayOpen)
        {
            HasLine = cursor.MoveNext(mayStayOpen);
            (long, long) key = HasLine ? order.KeyOf(cursor.Current.Line.Time) : _key;
            (HasGoneBack, _key) = (key.CompareTo(_key) < 0, key);
        }
    }
}
