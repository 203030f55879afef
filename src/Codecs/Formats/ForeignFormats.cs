namespace TextCompression.Codecs.Formats;

/// <summary>
/// Well-known containers that are not read. Their text is packed or in binary records, so a search would miss it.
/// </summary>
internal static class ForeignFormats
{
    private const string Unpack = "Unpack it first.", Export = "Export its content as text first.";

    /// <summary>Each character of a signature is one byte.</summary>
    private static readonly (string Signature, string Name, string Advice)[] Known =
    [
        ("Rar!\u001A\u0007", "a RAR archive", Unpack),
        ("MSCF\0\0\0\0", "a Windows cabinet (cab)", "Unpack it first, as with expand.exe."),
        ("ISc(", "an InstallShield cabinet (cab)", Unpack),
        ("MSWIM\0\0\0", "a Windows image (wim)", Unpack),
        ("SZDD\u0088\u00F0\u0027\u0033", "a file from Microsoft's compress.exe", "Unpack it first, as with expand.exe."),
        ("!<arch>\n", "an ar archive or a Debian package", Unpack),
        ("\u00ED\u00AB\u00EE\u00DB", "an RPM package", Unpack),
        ("070701", "a cpio archive", Unpack),
        ("070702", "a cpio archive", Unpack),
        ("070707", "a cpio archive", Unpack),
        ("xar!\0\u001C", "a xar archive", Unpack),
        ("hsqs", "a SquashFS image", Unpack),
        ("7kSt\u00A0\u0031\u0083\u00D3", "a ZPAQ archive", Unpack),
        ("LZIP\u0001", "lzip data", Unpack),
        ("\u0089LZO\0\r\n\u001A\n", "lzop data", Unpack),
        ("\u00FF\u0006\0\0sNaPpY", "Snappy data", Unpack),
        ("\u0082SNAPPY\0", "Snappy data", Unpack),
        ("mozLz40\0", "Mozilla's own form of LZ4 (jsonlz4)", Unpack),
        ("bvx2", "LZFSE data", Unpack),
        ("ElfFile\0", "a Windows event log (evtx)", "Read it with Get-WinEvent -Path."),
        ("0\0\0\0LfLe", "a Windows event log (evt)", "Read it with Get-WinEvent -Oldest -Path."),
        ("LPKSHHRH", "a systemd journal", "Read it with journalctl --file."),
        ("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1", "a compound file (msi, msg, doc or xls)", Export),
        ("!BDN", "an Outlook data file (pst)", Export),
        ("%PDF-", "a PDF document", Export),
        ("SQLite format 3\0", "an SQLite database", Export),
        ("PAR1\u0015", "a Parquet file", Export),
        ("Obj\u0001", "an Avro file", Export),
        ("\u00D4\u00C3\u00B2\u00A1", "a packet capture (pcap)", Export),
        ("\u00A1\u00B2\u00C3\u00D4", "a packet capture (pcap)", Export),
        ("\n\r\r\n", "a packet capture (pcapng)", Export),
        ("Salted__", "data that OpenSSL has encrypted", "Decrypt it first."),
    ];

    /// <summary>The error for data that starts so; null where it is none of these.</summary>
    public static CompressionException? RefusalOf(ReadOnlySpan<byte> start)
    {
        foreach ((string signature, string name, string advice) in Known)
        {
            // Text may start with the letters of a signature.
            if (StartsWith(start, signature) && !TextShape.IsFlawlessUtf8(start) && !IsTextInCodePage(start))
            {
                return new(CompressionError.UnknownFormat, $"It is {name}, which is not supported. {advice}");
            }
        }

        return null;
    }

    /// <summary>A PDF starts with lines of text too, but is never one.</summary>
    private static bool IsTextInCodePage(ReadOnlySpan<byte> start) =>
        !start.StartsWith("%PDF-"u8) && start.IndexOf((byte)0) < 0 && TextShape.IsByteText(start);

    private static bool StartsWith(ReadOnlySpan<byte> start, string signature)
    {
        int length = 0;
        while (length < Math.Min(start.Length, signature.Length) && start[length] == signature[length])
        {
            length++;
        }

        return length == signature.Length;
    }
}
