using System.ComponentModel;
using System.Diagnostics;

namespace TextCompression.Benchmarks.Harness;

/// <summary>A program or an input that this machine lacks.</summary>
internal sealed class MissingPeerException(string peer) : Exception($"needs {peer}")
{
    public string Peer => peer;
}

/// <summary>Runs other programs.</summary>
public static class Tool
{
    /// <summary>Runs a command line, and gives what it printed.</summary>
    public static string Run(string[] command)
    {
        using MemoryStream output = new();
        Run(command, output);
        return System.Text.Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>Runs a command line with its output going to a file.</summary>
    public static void RunInto(string path, string[] command)
    {
        using FileStream output = File.Create(path);
        Run(command, output);
    }

    internal static void Run(string[] command, Stream output)
    {
        using Process process = Start(command);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new IOException($"{Path.GetFileName(command[0])} ended with code {process.ExitCode}. {errors.Result.Trim()}");
        }
    }

    private static Process Start(string[] command)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception)
        {
            throw new MissingPeerException(command[0]);
        }
    }
}
