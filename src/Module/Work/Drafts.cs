using System.Collections.Concurrent;
using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>
/// Works on several files at once, while the command still seems to take them one by one. Ahead of a file's turn only its draft
/// is made: the output under its temporary name. Every check, question, message, renaming and deletion happens in the turn, on
/// the pipeline's thread, and the draft stands in for the work only if its source and its target are still the same. A draft
/// that fails says nothing: the work is done again in the turn, which then meets the error by itself.
/// </summary>
/// <param name="cmdlet">The command.</param>
/// <param name="plan">Plans a file's draft. It throws where the turn will fail, and gives null for work that runs alone.</param>
internal sealed class Drafts<TDraft>(InputCmdlet cmdlet, Func<SourceFile, DraftPlan<TDraft>?> plan) : IForecastTaker, IDisposable
    where TDraft : class, IDisposable
{
    /// <summary>Enough that the other threads stay busy behind a slow file. A finished draft holds only an open file.</summary>
    private const int DraftsPerThread = 4;

    private readonly ThreadBudget _budget = new(cmdlet.Threads);
    private readonly Queue<DraftJob<TDraft>> _jobs = new();
    private readonly HashSet<object?> _sources = [];
    private BlockingCollection<DraftJob<TDraft>>? _unstarted;
    private int _workers;
    private List<string> _files = [];
    private int _nextTurn;
    private int _nextToPlan;

    public bool WantsForecast => cmdlet.Threads > 1 && !MayAsk;

    // Nothing is written for a file, not even a draft, before the user has agreed to it.
    private bool MayAsk => cmdlet.MyInvocation.BoundParameters.TryGetValue("Confirm", out object? confirm)
        ? (SwitchParameter)confirm
        : LanguagePrimitives.TryConvertTo(cmdlet.GetVariableValue("ConfirmPreference"), out ConfirmImpact least)
            && least is ConfirmImpact.Low or ConfirmImpact.Medium;

    public IDisposable Expect(List<string> files)
    {
        (_files, _nextTurn, _nextToPlan) = (files, 0, 0);
        return this;
    }

    /// <summary>The draft of the file whose turn it is: one from ahead where that holds, or else one made now.</summary>
    public TDraft Take(string path, string target, Func<TDraft> make)
    {
        int turn = _files.IndexOf(path, _nextTurn);
        if (turn >= 0)
        {
            _nextTurn = turn + 1;
            DiscardBefore(turn);
            PlanFrom(turn);
        }

        if (_jobs.Count > 0 && _jobs.Peek().Turn == turn)
        {
            using DraftJob<TDraft> job = _jobs.Dequeue();
            if (job.Take(target) is { } draft)
            {
                return draft;
            }

            if (job.RanShort)
            {
                DiscardAll();
            }
        }

        return Share(make);
    }

    /// <summary>Does heavy work on the pipeline's thread, within the limit that the drafts keep to.</summary>
    public T Share<T>(Func<T> work) => _jobs.Count == 0 ? work() : _budget.Run(work, cmdlet.Cancellation);

    /// <summary>Ends the forecast, and leaves no draft behind.</summary>
    public void Dispose()
    {
        try
        {
            DiscardAll();
        }
        finally
        {
            _unstarted?.CompleteAdding();
            (_files, _nextTurn, _unstarted, _workers) = ([], 0, null, 0);
        }
    }

    private void PlanFrom(int turn)
    {
        _nextToPlan = Math.Max(_nextToPlan, turn);
        while (_nextToPlan < _files.Count && _jobs.Count < DraftsPerThread * cmdlet.Threads && TryPlan(_nextToPlan))
        {
            _nextToPlan++;
        }
    }

    /// <summary>Starts a file's draft if it can have one. False where later ones must wait until it has had its turn.</summary>
    private bool TryPlan(int turn)
    {
        try
        {
            // A pipe can be read only once. On Windows a second draft of one file would keep the first from deleting it.
            string path = _files[turn];
            if (!File.Exists(path) || Platform.Current.IsSpecial(path) || _sources.Contains(Platform.Current.Identity(path)))
            {
                return true;
            }

            SourceFile source = new(path);
            if (plan(source) is not { } planned)
            {
                return false;
            }

            _sources.Add(Platform.Current.Identity(path));
            Start(new(cmdlet, source, planned, _budget) { Turn = turn });
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            // Its turn will report that.
        }

        return true;
    }

    // These threads wait for their blocks, which on the thread pool would hold up the blocks themselves.
    private void Start(DraftJob<TDraft> job)
    {
        BlockingCollection<DraftJob<TDraft>> unstarted = _unstarted ??= [];
        if (_workers < cmdlet.Threads)
        {
            new Thread(() => Serve(unstarted)) { IsBackground = true, Name = "TextCompression drafts" }.Start();
            _workers++;
        }

        unstarted.Add(job);
        _jobs.Enqueue(job);
    }

    private static void Serve(BlockingCollection<DraftJob<TDraft>> unstarted)
    {
        foreach (DraftJob<TDraft> job in unstarted.GetConsumingEnumerable())
        {
            job.Run();
        }
    }

    private void DiscardAll()
    {
        DiscardBefore(int.MaxValue);
        _sources.Clear();
        _nextToPlan = _nextTurn;
    }

    private void DiscardBefore(int turn)
    {
        foreach (DraftJob<TDraft> job in _jobs.TakeWhile(job => job.Turn < turn))
        {
            job.Stop();
        }

        while (_jobs.Count > 0 && _jobs.Peek().Turn < turn)
        {
            _jobs.Dequeue().Dispose();
        }
    }
}
