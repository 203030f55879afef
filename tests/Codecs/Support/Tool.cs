using System.Diagnostics;

namespace TextCompression.Tests.Support;

/// <summary>Runs an outside program as a peer. A test that needs one skips, saying so, where it is missing.</summary>
internal static class Tool
{
    /// <summary>Pipes the input through the program, which has to succeed, and returns its output.</summary>
    public static byte[] Run(string name, byte[] input, params string[] arguments) => OutputOf(name, Try(name, input, arguments));

    public static void RunIn(string folder, string name, params string[] arguments) =>
        OutputOf(name, Try(new ProcessStartInfo(Find(name), arguments) { WorkingDirectory = folder }, []));

    public static Outcome Try(string name, byte[] input, params string[] arguments) =>
        Try(new ProcessStartInfo(Find(name), arguments), input);

    private static byte[] OutputOf(string name, Outcome outcome)
    {
        Assert.True(outcome.Status == 0, $"{name} ended with status {outcome.Status}: {outcome.Errors}");
        return outcome.Output;
    }

    private static Outcome Try(ProcessStartInfo start, byte[] input)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // In the C locale an archiver cannot tell the letters of a name.
        start.Environment["LC_ALL"] = "C.UTF-8";
        using Process process = Process.Start(start);
        using MemoryStream output = new();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        Task reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        Feed(process.StandardInput.BaseStream, input);
        Task.WaitAll(reading, errors);
        process.WaitForExit();
        return new(process.ExitCode, output.ToArray(), errors.Result);
    }

    private static string Find(string name)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"This test needs the program {name}, which is not on the PATH.");
        return path;
    }

    private static void Feed(Stream pipe, byte[] input)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(input);
            }
        }
        catch (IOException)
        {
            // The program stopped reading, and its exit status says why.
        }
    }

    public sealed record Outcome(int Status, byte[] Output, string Errors);
}
