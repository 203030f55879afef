using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace TextCompression.Benchmarks.Library;

/// <summary>
/// Whether ten times the input takes at most twelve times the time and memory, on inputs that often break that.
/// </summary>
internal static class ScalingGroup
{
    public const string ProbeStep = "ScalingProbe";

    /// <summary>On less, the rise in memory is no more than the runtime's own noise.</summary>
    private const int SmallBytes = 1_000_000;

    private const int Factor = 10, Goal = 12;
    private const string NewTemplates = "new templates";

    private static readonly string[] Shapes = ["text", "one byte", "a short pattern", "random bytes"];

    public static void Run(Session session)
    {
        // The probes inherit this. They are too short for tiered compilation, which speeds up only the loops of the long input.
        Environment.SetEnvironmentVariable("DOTNET_TieredCompilation", "0");
        foreach (Method method in MethodCatalog.All)
        {
            string[] shapes = method.Name is "Auto" or "Columns" ? [.. Shapes, NewTemplates] : Shapes;
            session.Attempt(method.Name, () =>
            {
                Growth[] found = Array.ConvertAll(shapes, shape => InNewProcess(session.Inputs, method.Name, shape));
                Growth time = found.MaxBy(growth => growth.Time)!, memory = found.MaxBy(growth => growth.Memory)!;
                session.AtMost($"{method.Name}, time", time.Time, Goal, "×", $"worst on {time.Shape}");
                session.AtMost($"{method.Name}, memory", memory.Memory, Goal, "×", $"worst on {memory.Shape}");
            });
        }
    }

    /// <summary>Measures one case and prints it. It needs a process of its own, since a peak of memory never falls.</summary>
    public static void Probe(Session session, string method, string shape)
    {
        int length = (int)session.Inputs.Scaled(SmallBytes);
        byte[] input = Make(session.Inputs, shape, Factor * length);
        StreamCoder.Ours(Recipe.Parse(method), input[..256]).CheckedSize();
        long idle = Environment.WorkingSet;
        (_, long smallPeak) = FirstRoundTrip(length);
        (Coder large, long largePeak) = FirstRoundTrip(input.Length);

        // One short input coded over and over would stay in the CPU's cache, and flatter itself. So each tenth takes its turn.
        Coder[] tenths = [.. input.Chunk(length).Select(tenth => StreamCoder.Ours(Recipe.Parse(method), tenth))];
        session.LeastSeconds = 0.1;
        double[] seconds = session.Race(() => RoundTrips(large), () => RoundTrips(tenths));
        Growth growth = new(shape, Factor * seconds[0] / seconds[1], (double)largePeak / smallPeak);
        Console.WriteLine(JsonSerializer.Serialize(growth));

        (Coder, long) FirstRoundTrip(int bytes)
        {
            Coder coder = StreamCoder.Ours(Recipe.Parse(method), input[..bytes]);
            coder.CheckedSize();
            using Process self = Process.GetCurrentProcess();
            return (coder, self.PeakWorkingSet64 - idle);
        }
    }

    private static void RoundTrips(params Coder[] coders)
    {
        foreach (Coder coder in coders)
        {
            coder.Compress();
            coder.Expand();
        }
    }

    private static Growth InNewProcess(Inputs inputs, string method, string shape)
    {
        string self = typeof(ScalingGroup).Assembly.Location;
        return JsonSerializer.Deserialize<Growth>(
            Tool.Run(["dotnet", self, ProbeStep, inputs.Root, inputs.Corpus, $"{inputs.IsQuick}", method, shape]))!;
    }

    private static byte[] Make(Inputs inputs, string shape, int length)
    {
        byte[] bytes = Inputs.Random(length);
        byte[] pattern = shape switch
        {
            "text" => inputs.Prose("bible"),
            "one byte" => [(byte)'a'],
            "a short pattern" => [.. "abcab 12\n"u8],
            NewTemplates => NewTemplateLines(length),
            _ => bytes,
        };
        for (int start = 0; start < length; start += pattern.Length)
        {
            pattern.AsSpan(0, Math.Min(pattern.Length, length - start)).CopyTo(bytes.AsSpan(start));
        }

        return bytes;
    }

    /// <summary>Lines that look like a log's, with words and punctuation that never come again.</summary>
    private static byte[] NewTemplateLines(int length)
    {
        Random random = new(1);
        StringBuilder text = new(length + 256);
        while (text.Length < length)
        {
            for (int fields = random.Next(3, 9); fields > 0; fields--)
            {
                text.Append(random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(3, 9)))
                    .Append(random.GetString(" =:[(/,", 1)).Append(random.Next(10_000)).Append(' ');
            }

            text.Append('\n');
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }

    private sealed record Growth(string Shape, double Time, double Memory);
}
