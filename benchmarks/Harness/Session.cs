using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TextCompression.Benchmarks.Harness;

/// <summary>Times the work of one group and judges it against its targets. The groups in PowerShell use it too.</summary>
public sealed class Session(string group, Inputs inputs)
{
    /// <summary>No round starts after this long, which keeps the whole run to minutes.</summary>
    private const double LongSeconds = 8;

    private readonly GroupResult _result = new(group, DateOnly.FromDateTime(DateTime.UtcNow), DescribeMachine());

    public Inputs Inputs => inputs;

    /// <summary>How long short work is repeated, which also lets the JIT finish optimising a managed peer.</summary>
    public double LeastSeconds { get; set; } = 0.6;

    public static string[] TrainableMethods =>
        [.. MethodCatalog.All.Where(method => method is ITrainable).Select(method => method.Name)];

    public static string Speed(double bytes, double seconds) => $"{Show(bytes / 1e6 / seconds)} MB/s";

    public static string Time(double seconds) =>
        seconds < 1e-3 ? $"{Show(seconds * 1e6)} µs" : seconds < 1 ? $"{Show(seconds * 1e3)} ms" : $"{Show(seconds)} s";

    /// <summary>At least three significant digits.</summary>
    public static string Show(double value) => value.ToString(
        Math.Abs(value) switch { >= 100 => "N0", >= 10 => "0.0", >= 1 => "0.00", _ => "0.000" },
        System.Globalization.CultureInfo.InvariantCulture);

    internal static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    /// <summary>
    /// Runs the contenders in turn, round after round, and gives each one's best time in seconds. The first round is the
    /// warm-up, except for work so long that warming up makes no difference.
    /// </summary>
    public double[] Race(params Action[] contenders)
    {
        double[] best = Array.ConvertAll(contenders, _ => double.MaxValue);
        Stopwatch total = Stopwatch.StartNew();
        for (int rounds = 0; !IsEnough(rounds, total.Elapsed.TotalSeconds); rounds++)
        {
            for (int index = 0; index < contenders.Length; index++)
            {
                long start = Stopwatch.GetTimestamp();
                contenders[index]();
                best[index] = Math.Min(best[index], Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return best;
    }

    /// <summary>Does some measuring. If that cannot be done, a row says why, and the group goes on.</summary>
    public void Attempt(string work, Action measure)
    {
        try
        {
            measure();
        }
        catch (Exception failure) when (failure.GetBaseException() is MissingPeerException missing)
        {
            _result.Missing.Add(missing.Peer);
            Add(new(work, missing.Message, "", "", Outcome.Skipped));
        }
        catch (Exception failure)
        {
            Add(new(work, failure.GetBaseException().Message.ReplaceLineEndings(" "), "", "", Outcome.Failed));
        }
    }

    public void AtLeast(string work, double figure, double goal, string unit, string detail) =>
        Judge(work, detail, Show(figure) + unit, $"≥ {goal}{unit}", figure >= goal);

    public void AtMost(string work, double figure, double goal, string unit, string detail) =>
        Judge(work, detail, Show(figure) + unit, $"≤ {goal}{unit}", figure <= goal);

    /// <summary>Judges our speed as a multiple of a peer's on the same bytes, from the times of a race that we led off.</summary>
    public void Faster(string work, string peer, double bytes, double[] seconds, double goal) => AtLeast(
        work, seconds[1] / seconds[0], goal, "×", $"{Speed(bytes, seconds[0])}; {peer} {Speed(bytes, seconds[1])}");

    /// <summary>Judges our time as a multiple of a peer's, likewise.</summary>
    public void Within(string work, string peer, double[] seconds, double goal) =>
        AtMost(work, seconds[0] / seconds[1], goal, "×", $"{Time(seconds[0])}; {peer} {Time(seconds[1])}");

    /// <summary>Judges our size as a share of a peer's.</summary>
    public void Smaller(string work, string peer, long ours, long theirs, double goal) =>
        AtMost(work, (double)ours / theirs, goal, "", $"{ours:N0} bytes; {peer} {theirs:N0}");

    /// <summary>Adds a row to a table of the docs. A table's first row is its heading.</summary>
    public void Row(string table, params string[] cells)
    {
        _result.Tables.TryAdd(table, []);
        _result.Tables[table].Add(Publisher.Row(cells));
        Console.WriteLine($"          {string.Join(" | ", cells)}");
    }

    /// <summary>Adds a point to the chart of size against speed.</summary>
    public void Point(string name, double speed, double ratio) => _result.Points.Add(new(name, speed, ratio));

    public void Save() => _result.Save(inputs.Results);

    /// <summary>The same for a group that ran in a PowerShell, whose build decides much of a cold run's time.</summary>
    public void Save(string host) => (_result with { Machine = $"{_result.Machine}, {host}" }).Save(inputs.Results);

    private static string DescribeMachine()
    {
        const string cpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(cpuInfo)
            ? File.ReadLines(cpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return $"{model?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString()}, "
            + $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, "
            + RuntimeInformation.FrameworkDescription;
    }

    private bool IsEnough(int rounds, double seconds) => rounds switch
    {
        0 => false,
        _ when inputs.IsQuick => true,
        < 3 => seconds > LongSeconds,
        < 6 => seconds > 5 * LeastSeconds,
        _ => seconds > LeastSeconds,
    };

    private void Judge(string work, string detail, string figure, string goal, bool isMet) =>
        Add(new(work, detail, figure, goal, isMet ? Outcome.Met : Outcome.Missed));

    private void Add(Target target)
    {
        _result.Targets.Add(target);
        Console.WriteLine($"  {target.Verdict,-7} {target.Work}: {target.Figure} {target.Goal} ({target.Detail})");
    }
}
