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
    private readonly FormatWriter _writer;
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
        _writer.Write(data);
        _originalBytes += data.Length;
    }

    public void Finish()
    {
        _writer.Finish();
        _compressedBytes = _destination.Length;
    }

    public void WriteAll(Stream source)
    {
        _originalBytes = _writer.WriteAll(source);
        _compressedBytes = _destination.Length;
    }

    /// <summary>Whether the finished file, flushed and read back, expands to exactly the original.</summary>
    public bool ReadsBackAs(Stream original)
    {
        _file!.Stream.RewindOnDisk();
        using SourceBuffer written = new(_destination);
        try
        {
            using FormatReader reader = FormatCatalog.For(_settings.Chain).CreateReader(written, ReaderSettings.For(_settings));
            return reader.Matches(original);
        }
        catch (CompressionException fault) when (fault.Error is CompressionError.CorruptData or CompressionError.TruncatedData)
        {
            // Passed on, this would read as if the source were damaged.
            return false;
        }
    }

    /// <summary>Puts the finished output in its place.</summary>
    public CompressionResult Commit(bool replace, Appender? appender)
    {
        _settings.Method.Cancellation.ThrowIfCancellationRequested();
        if (_file is null)
        {
            return new CompressedData(Outcome(), ((MemoryStream)_destination).ToArray());
        }

        if (appender is not null)
        {
            appender.Commit(_file, _settings.Encoding?.CodePage);
        }
        else
        {
            _file.Commit(replace);
        }

        return new CompressedFile(Outcome(), _file.SourcePath, _file.Path);
    }

    public void Dispose()
    {
        using (_file)
        {
            _writer.Dispose();
        }
    }

    private Outcome Outcome() => new(_writer.MethodName, _originalBytes, _compressedBytes, _clock.Elapsed, _settings);
}
