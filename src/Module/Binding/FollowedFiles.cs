using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Lines.Following;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>The files of a command with -Wait. They are looked at in turn, on the pipeline's thread.</summary>
internal sealed class FollowedFiles(LineInputCmdlet cmdlet) : IDisposable
{
    /// <summary>
    /// Notices of change do not cross most network shares, and a look at an idle file costs three system calls.
    /// </summary>
    private const int RestMilliseconds = 100;

    private readonly List<Followed> _files = [];

    public Func<TextSettings, TextSettings> Adjust { get; init; } = settings => settings;

    /// <param name="input">The file.</param>
    /// <param name="steps">Writes some of its output at each step, and says whether that was all for now.</param>
    public void Add(CompressedInput input, Func<FollowedLog, IEnumerable<bool>> steps)
    {
        Refuse(
            input.Path is null || input.Result?.IsRecord == true || Platform.Current.IsSpecial(input.Path),
            "-Wait follows files, and this is none. A pipe is read to its end without it.");
        (Stream file, TextSettings settings) = cmdlet.OpenText(input);
        LogName name = new(input.Path!, source => cmdlet.DetectText(input, source));
        FollowedLog log = new(name, file, Adjust(settings with { OnLongLine = FailureOf(input) }));
        _files.Add(new(input.Name, log, steps(log).GetEnumerator()));
    }

    public Action<Exception> FailureOf(CompressedInput input) => failure => cmdlet.Report(input.Name, failure);

    /// <summary>Returns once every file has been left, or the command has what it wants.</summary>
    public void Follow(Func<bool> until)
    {
        while (true)
        {
            foreach (Followed file in _files.ToArray().TakeWhile(_ => !until()))
            {
                bool goesOn = false;
                cmdlet.Attempt(file.Name, () => goesOn = file.CatchUp());
                if (!goesOn)
                {
                    _files.Remove(file);
                    file.Dispose();
                }
            }

            if (_files.Count == 0 || until())
            {
                return;
            }

            if (cmdlet.Cancellation.WaitHandle.WaitOne(RestMilliseconds))
            {
                throw new PipelineStoppedException();
            }
        }
    }

    public void Dispose()
    {
        _files.ForEach(file => file.Dispose());
        _files.Clear();
    }

    private sealed record Followed(string Name, FollowedLog Log, IEnumerator<bool> Steps) : IDisposable
    {
        /// <summary>False where the file has been left.</summary>
        public bool CatchUp()
        {
            while (Steps.MoveNext())
            {
                HeapTrimmer.AfterBatch();
                if (Steps.Current)
                {
                    return true;
                }
            }

            return false;
        }

        public void Dispose()
        {
            Steps.Dispose();
            Log.Dispose();
        }
    }
}
