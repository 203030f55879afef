using System.IO.Compression;
#if NET
using System.Buffers;
#else
using System.Reflection;
using BrotliSharpLib;
#endif

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Reads one Brotli stream, with the runtime's decoder or, where that has none, with BrotliSharpLib.</summary>
internal sealed class BrotliDecompressor : IDisposable
{
    private const string Cause = "its Brotli data does not decode";

#if NET
    private BrotliDecoder _decoder;

    /// <summary>
    /// Takes a step, and says whether that ended the stream. Bytes that it did not consume must be given again.
    /// </summary>
    public bool Step(ReadOnlySpan<byte> source, Span<byte> destination, out int consumed, out int written)
    {
        OperationStatus status = _decoder.Decompress(source, destination, out consumed, out written);
        return status == OperationStatus.InvalidData ? throw Failure.Corrupt(Cause) : status == OperationStatus.Done;
    }
#else
    private const int StepBytes = 32 << 10;
    private const int Success = 1;

    // The library has no public way to tell an end from a cut, or how much input it has left. Its version is pinned.
    private static readonly FieldInfo State = Field("_lastDecoderState");
    private static readonly FieldInfo Unused = Field("_bufferCount");

    private readonly MemoryStream _input = new();
    private readonly BrotliStream _decoder;
    private byte[] _output = [];
    private int _held;

    public BrotliDecompressor() => _decoder = new(_input, CompressionMode.Decompress);

    /// <summary>
    /// Takes a step, and says whether that ended the stream. Bytes that it did not consume must be given again.
    /// </summary>
    public bool Step(ReadOnlySpan<byte> source, Span<byte> destination, out int consumed, out int written)
    {
        _input.SetLength(0);
        _input.Write(source.Slice(_held, Math.Min(StepBytes, source.Length - _held)));
        _input.Position = 0;

        // Its Read never returns if it is asked for less than a whole array.
        Array.Resize(ref _output, Math.Min(StepBytes, destination.Length));
        try
        {
            written = _decoder.Read(_output, 0, _output.Length);
        }
        catch (InvalidDataException failure)
        {
            throw Failure.Corrupt(Cause, failure);
        }

        _output.AsSpan(0, written).CopyTo(destination);
        int given = _held + (int)_input.Position;
        _held = (int)Unused.GetValue(_decoder);
        consumed = given - _held;
        return (int)State.GetValue(_decoder) == Success;
    }

    private static FieldInfo Field(string name) =>
        typeof(BrotliStream).GetField(name, BindingFlags.Instance | BindingFlags.NonPublic);
#endif

    public void Dispose() => _decoder.Dispose();
}
