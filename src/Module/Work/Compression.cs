using System.Diagnostics;
using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>One compression under way, into memory or into a file. Disposing it unfinished leaves nothing behind.</summary>
internal sealed class Compression : IDisposable
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly WriterSettings _settings;
    private readonly OutputFile? _file;
    private readonly Stream _destination;
    private FormatWriter? _writer;
    private string _methodName = "";
    private long _originalBytes;
    private long _compressedBytes;

    /// <param name="settings">How to compress.</param>
    /// <param name="file">The file to write, which this takes over; null for memory.</param>
    public Compression(WriterSettings settings, OutputFile? file)
    {
        (_settings, _file) = (settings, file);
        _destination = file?.Stream ?? (Stream)new MemoryStream();
        try
        {
            _writer = FormatCatalog.CreateWriter(_destination, settings);
        }
        catch
        {
            file?.Dispose();
            throw;
        }
    }

    public void Write(ReadOnlySpan<byte> data)
    {
        _writer!.Write(data);
        _originalBytes += data.Length;
    }

    public void Finish()
    {
        _writer!.Finish();
        Close();
    }

    public void WriteAll(Stream source)
    {
        _originalBytes = _writer!.WriteAll(source);
        Close();
    }

    /// <summary>Whether the finished file, flushed and read back, expands to exactly the original.</summary>
    public bool ReadsBackAs(Stream original)
    {
        _file!.Stream.RewindOnDisk();
        return Contents.ExpandsTo(_destination, FormatCatalog.For(_settings.Chain), ReaderSettings.For(_settings), original);
    }

    /// <summary>Keeps the wait until <see cref="Commit"/> out of the time that the result gives.</summary>
    public void Pause() => _clock.Stop();

    /// <param name="place">Puts a finished file in its place, and returns that path.</param>
    public CompressionResult Commit(Func<OutputFile, string> place)
    {
        _clock.Start();
        _settings.Method.Cancellation.ThrowIfCancellationRequested();
        if (_file is null)
        {
            return new CompressedData(Outcome(), ((MemoryStream)_destination).ToArray());
        }

        string path = place(_file);
        return new CompressedFile(Outcome(), _file.SourcePath, path);
    }

    public void Dispose()
    {
        using (_file)
        {
            _writer?.Dispose();
        }
    }

    // The writer's memory goes back at once, since a draft may wait long for its turn.
    private void Close()
    {
        using FormatWriter writer = _writer!;
        (_methodName, _compressedBytes, _writer) = (writer.MethodName, _destination.Length, null);
    }

    private Outcome Outcome() => new(_methodName, _originalBytes, _compressedBytes, _clock.Elapsed, _settings);
}
