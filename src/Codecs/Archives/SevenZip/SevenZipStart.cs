using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.SevenZip;

/// <summary>The 32 bytes that start a 7z archive: the signature, a version, a checksum, and where its listing lies.</summary>
internal static class SevenZipStart
{
    private const int Length = 32;

    /// <summary>7-Zip's own stubs take a quarter of this.</summary>
    private const int LongestStub = 2 << 20;

    /// <summary>Where the archive starts behind a program that unpacks it; null if there is none.</summary>
    public static long? FindBehindStub(SourceBuffer source)
    {
        source.Seek(0);
        while (source.Position < LongestStub && source.Peek(Length).AsSpan() is { Length: >= Length } bytes)
        {
            if (IsValid(bytes))
            {
                return source.Position;
            }

            int next = bytes[1..].IndexOf(SevenZipFormat.Signature);
            source.Skip(next >= 0 ? next + 1 : bytes.Length - SevenZipFormat.Signature.Length);
        }

        return null;
    }

    /// <summary>Throws unless the archive that starts here is all there, which the library would report as damage.</summary>
    /// <returns>Whether other bytes follow it.</returns>
    public static bool Check(SourceBuffer source)
    {
        ReadOnlySpan<byte> start = new ByteReader(source.Peek(Length), mayBeCut: true).ReadBytes(Length);
        if (!IsValid(start))
        {
            throw Failure.Corrupt("the 7z archive has no valid start, as when its writer did not finish");
        }

        ulong room = (ulong)(source.Length - source.Position - Length);
        ulong offset = BinaryPrimitives.ReadUInt64LittleEndian(start[12..]);
        ulong length = BinaryPrimitives.ReadUInt64LittleEndian(start[20..]);
        return offset > room || length > room - offset
            ? throw Failure.Truncated("the listing at the end of the 7z archive is missing. If it is split, join its parts first")
            : offset + length < room;
    }

    private static bool IsValid(ReadOnlySpan<byte> start) => start.StartsWith(SevenZipFormat.Signature)
        && BinaryPrimitives.ReadUInt32LittleEndian(start[8..]) == Crc32.HashToUInt32(start[12..Length]);
}
