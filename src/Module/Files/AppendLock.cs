using System.Diagnostics;

namespace TextCompression.Files;

/// <summary>Waits for the turn of one append.</summary>
internal static class AppendLock
{
    private static readonly TimeSpan WriterTimeout = TimeSpan.FromMinutes(2);

    /// <summary>Enough for a scanner or a short read. A viewer that keeps the file open will not let go by itself.</summary>
    private static readonly TimeSpan ReaderTimeout = TimeSpan.FromSeconds(5);

    /// <summary>The file that has this name now, open and locked; null where there is none.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <param name="outcome">What the error says where the wait is in vain, if that is not an append's.</param>
    public static FileStream? Acquire(string path, CancellationToken cancellation, string? outcome = null)
    {
        Stopwatch waited = Stopwatch.StartNew(), heldByReader = Stopwatch.StartNew();
        for (; File.Exists(path); Thread.Sleep(10))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryAcquire(path) is { } file)
            {
                return file;
            }

            if (!Platform.Current.IsHeldByReader(path))
            {
                heldByReader.Restart();
            }

            string? holder = heldByReader.Elapsed > ReaderTimeout ? "is reading it and lets nobody write"
                : waited.Elapsed > WriterTimeout ? $"has kept it locked for {WriterTimeout.TotalMinutes} minutes"
                : null;
            if (holder is not null)
            {
                throw new IOException($"{outcome ?? $"Nothing was appended to '{path}'"}, since another program {holder}.");
            }
        }

        return null;
    }

    private static FileStream? TryAcquire(string path)
    {
        try
        {
            // The last holder may have removed or replaced the file after it was opened here.
            FileStream? file = Platform.Current.TryLock(path);
            if (file is null || Platform.Current.Identity(file).Equals(Platform.Current.Identity(path)))
            {
                return file;
            }

            file.Dispose();
            return null;
        }
        catch (FileNotFoundException) when (!File.Exists(path))
        {
            return null;
        }
    }
}
