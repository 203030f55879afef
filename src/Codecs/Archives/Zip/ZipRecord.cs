using System.Buffers.Binary;
using System.Text;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>What a zip that is being written says of one entry, before its data and again in the directory.</summary>
internal sealed class ZipRecord(EntryInfo info)
{
    private const ushort PlainVersion = 20, Zip64Version = 45, MadeOnUnix = 3 << 8;
    private const ushort Utf8Name = 0x800;
    private const ushort Zip64Field = 0x0001, TimeField = 0x5455, PaddingField = 0xD935;
    private const uint DosFolder = 0x10, UnixFile = 0x8000, UnixFolder = 0x4000;

    private static readonly DateTime FirstDosTime = new(1980, 1, 1), LastDosTime = new(2107, 12, 31, 23, 59, 58);
    private static readonly DateTime Epoch = new(1970, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly byte[] _name = Encoding.UTF8.GetBytes(info.Kind == EntryKind.Folder ? info.Name + "/" : info.Name);
    private readonly uint _dosTime = DosTime(info.LastWriteUtc?.ToLocalTime() ?? FirstDosTime);

    public ushort Method { get; set; }

    public uint Crc { get; set; }

    public long Length { get; set; }

    public long PackedLength { get; set; }

    public long HeaderOffset { get; set; }

    private bool IsAscii => Array.TrueForAll(_name, value => value < 0x80);

    private bool HasWideLengths => Math.Max(Length, PackedLength) >= uint.MaxValue;

    private bool HasWideOffset => HeaderOffset >= uint.MaxValue;

    /// <summary>Closes a directory of records. A number that does not fit its field calls for the Zip64 records too.</summary>
    public static void WriteEnd(ByteBuffer directory, long count, long start, ReadOnlySpan<byte> comment)
    {
        const long Zip64EndBytes = 44;
        long length = directory.Length;
        if (count >= ushort.MaxValue || start >= uint.MaxValue)
        {
            directory.Write("PK\x06\x06"u8);
            Write64(directory, Zip64EndBytes);
            Write16(directory, Zip64Version, Zip64Version);
            Write64(directory, 0, count, count, length, start); // The first stands for the two numbers of disks.
            directory.Write("PK\x06\x07"u8);
            directory.WriteUInt32(0);
            Write64(directory, start + length);
            directory.WriteUInt32(1);
        }

        int shortCount = (int)Math.Min(count, ushort.MaxValue);
        directory.Write("PK\x05\x06"u8);
        Write16(directory, 0, 0, shortCount, shortCount);
        directory.WriteUInt32((uint)length);
        directory.WriteUInt32((uint)Math.Min(start, uint.MaxValue));
        Write16(directory, comment.Length);
        directory.Write(comment);
    }

    /// <param name="output">Where the header goes.</param>
    /// <param name="mayBeWide">
    /// Keeps room for lengths of 64 bits, so that the header is as long whatever they prove to be.
    /// </param>
    public void WriteHeader(ByteBuffer output, bool mayBeWide = false)
    {
        const int FieldBytes = 16;
        output.Write("PK\x03\x04"u8);
        WriteShared(output, HasWideLengths);
        Write16(output, mayBeWide ? 4 + FieldBytes : 0);
        output.Write(_name);
        if (mayBeWide)
        {
            Write16(output, HasWideLengths ? Zip64Field : PaddingField, FieldBytes);
            Write64(output, HasWideLengths ? [Length, PackedLength] : [0, 0]);
        }
    }

    public void WriteToDirectory(ByteBuffer output)
    {
        long[] wide = [.. HasWideLengths ? [Length, PackedLength] : (long[])[], .. HasWideOffset ? [HeaderOffset] : (long[])[]];
        long? seconds = info.LastWriteUtc >= Epoch ? (info.LastWriteUtc.Value - Epoch).Ticks / TimeSpan.TicksPerSecond : null;
        bool isFolder = info.Kind == EntryKind.Folder, hasTime = seconds <= int.MaxValue;
        uint unixMode = info.UnixMode is int mode ? (uint)mode | (isFolder ? UnixFolder : UnixFile) : 0;
        output.Write("PK\x01\x02"u8);

        // In what was made on DOS, unzip takes even a name that is marked as UTF-8 for one in a code page.
        Write16(output, (info.UnixMode is null && IsAscii ? 0 : MadeOnUnix) | Zip64Version);
        WriteShared(output, wide.Length > 0);
        Write16(output, (wide.Length > 0 ? 4 + (8 * wide.Length) : 0) + (hasTime ? 9 : 0));
        Write16(output, 0, 0, 0); // No comment, the first disk, and no word on whether it is text.
        output.WriteUInt32((unixMode << 16) | (isFolder ? DosFolder : 0));
        output.WriteUInt32((uint)Math.Min(HeaderOffset, uint.MaxValue));
        output.Write(_name);
        if (wide.Length > 0)
        {
            Write16(output, Zip64Field, 8 * wide.Length);
            Write64(output, wide);
        }

        // The time in UTC and to the second. Once is enough for the readers that go by the directory.
        if (hasTime)
        {
            const byte HasModified = 1;
            Write16(output, TimeField, 5);
            output.Write(HasModified);
            output.WriteUInt32((uint)seconds.GetValueOrDefault());
        }
    }

    private static uint DosTime(DateTime local)
    {
        DateTime time = new(Math.Clamp(local.Ticks, FirstDosTime.Ticks, LastDosTime.Ticks));
        int date = ((time.Year - FirstDosTime.Year) << 9) | (time.Month << 5) | time.Day;
        return (uint)((date << 16) | (time.Hour << 11) | (time.Minute << 5) | (time.Second / 2));
    }

    private static void Write16(ByteBuffer output, params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(output.Append(sizeof(ushort)), (ushort)value);
        }
    }

    private static void Write64(ByteBuffer output, params ReadOnlySpan<long> values)
    {
        foreach (long value in values)
        {
            BinaryPrimitives.WriteInt64LittleEndian(output.Append(sizeof(long)), value);
        }
    }

    /// <summary>The fields that both places have, from the version needed to the length of the name.</summary>
    private void WriteShared(ByteBuffer output, bool isZip64)
    {
        Write16(output, isZip64 ? Zip64Version : PlainVersion, IsAscii ? 0 : Utf8Name, Method);
        output.WriteUInt32(_dosTime);
        output.WriteUInt32(Crc);
        output.WriteUInt32(HasWideLengths ? uint.MaxValue : (uint)PackedLength);
        output.WriteUInt32(HasWideLengths ? uint.MaxValue : (uint)Length);
        Write16(output, _name.Length);
    }
}
