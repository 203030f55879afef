using static ZstdSharp.Unsafe.Methods;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Makes a standard Zstandard dictionary from any sample that is not empty.</summary>
internal static unsafe class ZstdTrainer
{
    /// <summary>The size that the zstd program gives its dictionaries.</summary>
    private const int DictionaryBytes = 110 << 10;

    /// <summary>The library cannot be interrupted, and takes under a second for this much.</summary>
    private const int SampleBytes = 4 << 20;

    /// <summary>The trainer needs many samples, so a long record counts as several.</summary>
    private const int PieceBytes = 4 << 10;

    public static byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, CancellationToken cancellation)
    {
        using ByteBuffer text = new();
        nuint[] lengths = Gather(sample, text);
        cancellation.ThrowIfCancellationRequested();
        byte[] dictionary = new byte[DictionaryBytes];
        fixed (byte* to = dictionary, from = text.Span)
        fixed (nuint* sizes = lengths)
        {
            uint count = (uint)lengths.Length;
            nuint length = text.Length > DictionaryBytes ? ZDICT_trainFromBuffer(to, DictionaryBytes, from, sizes, count) : 0;
            if (length == 0 || ZDICT_isError(length))
            {
                // There is too little to choose from, so the sample itself is the content.
                nuint content = (nuint)Math.Min(text.Length, DictionaryBytes);
                length = ZDICT_finalizeDictionary(to, DictionaryBytes, from, content, from, sizes, count, default);
            }

            return ZDICT_isError(length)
                ? throw new CompressionException(
                    CompressionError.InvalidText, $"Zstandard cannot make a dictionary of it: {ZDICT_getErrorName(length)}.")
                : dictionary.AsSpan(0, (int)length).ToArray();
        }
    }

    /// <summary>Joins pieces from all over the sample, and returns their lengths.</summary>
    private static nuint[] Gather(IReadOnlyList<ReadOnlyMemory<byte>> sample, ByteBuffer text)
    {
        long total = sample.Sum(record => (long)record.Length);
        List<nuint> lengths = [];
        long seen = 0;
        foreach (ReadOnlyMemory<byte> record in sample)
        {
            for (int start = 0; start < record.Length; start += PieceBytes)
            {
                ReadOnlySpan<byte> piece = record.Span.Slice(start, Math.Min(PieceBytes, record.Length - start));
                if (text.Length * total <= seen * SampleBytes)
                {
                    text.Write(piece);
                    lengths.Add((nuint)piece.Length);
                }

                seen += piece.Length;
            }
        }

        return [.. lengths];
    }
}
