using System.Globalization;

namespace TextCompression.Benchmarks.Harness;

/// <summary>Makes up the log of a web service, at a steady rate that fills 1 GB in 30 days.</summary>
public static class ServiceLog
{
    private const double TicksPerByte = 30.0 * TimeSpan.TicksPerDay / (1L << 30);

    private static readonly string[] Routes = ["orders", "users", "cart", "search", "health", "invoices", "sessions"];

    public static DateTime Start { get; } = new(2026, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Returns the number of its lines. With the same seed, a shorter log is the start of a longer one.</summary>
    public static long Write(string path, long bytes, int seed)
    {
        Random random = new(seed);
        using StreamWriter log = new(path, append: false, new System.Text.UTF8Encoding(false), bufferSize: 1 << 16);
        long lines = 0;
        for (long written = 0; written < bytes;)
        {
            DateTime time = Start.AddTicks((long)(written * TicksPerByte));
            string route = Routes[random.Next(Routes.Length)];
            bool fails = random.Next(200) == 0;
            string record = string.Create(
                CultureInfo.InvariantCulture,
                $"{time:yyyy-MM-ddTHH:mm:ss.fffZ} {(fails ? "ERROR" : "INFO")} [worker-{random.Next(16)}] "
                + $"request {random.Next():x8} from 10.0.{random.Next(4)}.{random.Next(256)} "
                + $"GET /api/{route}/{random.Next(5000)} answered {(fails ? 500 : 200)} in {random.Next(900)} ms\n"
                + $"{(fails ? "System.TimeoutException: The pool is empty.\n   at Shop.Store.Open()\n" : "")}");
            log.Write(record);
            (written, lines) = (written + record.Length, lines + (fails ? 3 : 1));
        }

        return lines;
    }
}
