namespace TextCompression.Codecs.Formats;

/// <summary>The ways in which a whole reader is consumed.</summary>
internal static class ReaderExtensions
{
    /// <summary>The pieces up to the end, each valid until the next, failing as soon as they pass a limit.</summary>
    public static IEnumerable<ArraySegment<byte>> Pieces(this FormatReader reader, long maxBytes = long.MaxValue)
    {
        long total = 0;
        for (ArraySegment<byte> piece; (piece = reader.Read()).Count > 0;)
        {
            total += piece.Count;
            yield return total <= maxBytes ? piece : throw Failure.ExpandsPast(maxBytes);
        }
    }

    /// <summary>The same for a caller that has no use for a part: a declared length past the limit fails at once.</summary>
    public static IEnumerable<ArraySegment<byte>> AllPieces(this FormatReader reader, long maxBytes)
    {
        reader.CheckDeclaredLength(maxBytes);
        return reader.Pieces(maxBytes);
    }

    public static void CheckDeclaredLength(this FormatReader reader, long maxBytes)
    {
        if (maxBytes < long.MaxValue && reader.DeclaresMoreThan(maxBytes))
        {
            throw Failure.ExpandsPast(maxBytes);
        }
    }

    public static void CopyTo(this FormatReader reader, Stream destination, long maxBytes, CancellationToken cancellation)
    {
        foreach (ArraySegment<byte> piece in reader.AllPieces(maxBytes))
        {
            cancellation.ThrowIfCancellationRequested();
            destination.Write(piece.Array!, piece.Offset, piece.Count);
        }
    }

    public static byte[] ReadAll(this FormatReader reader, long maxBytes)
    {
        // Separate pieces, since a buffer that doubles would need three times the limit on its way there.
        return Join([.. reader.AllPieces(Math.Min(maxBytes, Limits.ArrayBytes)).Select(piece => piece.AsSpan().ToArray())]);
    }

    public static byte[] Join(List<byte[]> pieces)
    {
        if (pieces.Count == 1)
        {
            return pieces[0];
        }

        byte[] all = new byte[pieces.Sum(piece => piece.Length)];
        int length = 0;
        foreach (byte[] piece in pieces)
        {
            piece.CopyTo(all, length);
            length += piece.Length;
        }

        return all;
    }

    /// <summary>Whether the reader gives exactly what is left in <paramref name="expected"/>.</summary>
    public static bool Matches(this FormatReader reader, Stream expected)
    {
        using SourceBuffer other = new(expected);
        return reader.Pieces().All(piece => other.TrySkip(piece)) && other.AtEnd;
    }

    /// <summary>Reads to the end for the sake of the format's checks, and returns the original length.</summary>
    public static long Verify(this FormatReader reader, long maxBytes = long.MaxValue) =>
        reader.AllPieces(maxBytes).Sum(piece => (long)piece.Count);
}
