using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

/// <summary>Archives from zip and 7z, judged by unzip and 7z.</summary>
public sealed class ZipArchiveTests : IDisposable
{
    /// <summary>unzip's status for an entry that names a later version of zip, which is no word on damage.</summary>
    private const int UnzipSkipped = 81;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> Writers =>
    [
        "zip -r -1", "zip -r -9", "zip -r -0", "zip -r -fz", "zip -r -fd", "zip -r -Zbzip2",
        "7z a -mx=9", "7z a -mm=Deflate64", "7z a -mm=BZip2", "7z a -mm=Copy",
    ];

    private string ArchivePath => Path.Combine(_folder.FullName, "all.zip");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Writers))]
    public void Equal_empty_and_long_entries_give_the_bytes_of_7z(string writer)
    {
        byte[] far = Samples.Random(50_000, 1), log = Samples.Log(700, 2);
        byte[] packed = Archive(
            writer,
            [
                [], log, log, [], new byte[200_000], [.. far, .. far, .. far], Samples.Prose(100_000, 3),
                .. Enumerable.Range(-3, 7).Select(excess => Samples.Random(SourceBuffer.Capacity + excess, 4)),
            ]);
        Streams.Read("Zip", packed).AssertIs(Tool.Run("7z", [], "x", "-so", ArchivePath));
    }

    [Theory]
    [InlineData("zip -r -X")]
    [InlineData("zip -r -X -fz")]
    [InlineData("zip -r -X -fd")]
    [InlineData("zip -r -X -0")]
    [InlineData("7z a -mtc=off -mm=Deflate64")]
    public void What_either_program_calls_damaged_is_never_called_sound(string writer)
    {
        byte[] text = Samples.Repeat("a line that repeats\n", 100), sound = Archive(writer, [text, text]);
        Streams.Read("Zip", sound).AssertIs([.. text, .. text]);

        // The programs take long to start, so of a byte's harmless changes they see one.
        IEnumerable<(string Name, byte[] Bytes)> passed =
            from index in Enumerable.Range(0, sound.Length)
            from file in Damage.EachBit(sound, index..(index + 1)).Where(IsCalledSound).Skip(index % 2).Take(1)
            select file;
        string[] faults =
        [
            .. from file in passed.Concat(Damage.Stretches(sound, seed: 1).Where(IsCalledSound))
               let complaint = ComplaintOf(file.Bytes, [.. text, .. text])
               where complaint is not null
               select $"{file.Name}: {complaint}",
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private static bool IsCalledSound((string Name, byte[] Bytes) file) =>
        Streams.Read("Zip", file.Bytes) is { Failure: null, Warnings: [] };

    private string ComplaintOf(byte[] packed, byte[] original)
    {
        File.WriteAllBytes(ArchivePath, packed);
        (int status, byte[] report, _) = Tool.Try("unzip", [], "-t", ArchivePath);
        string said = System.Text.Encoding.UTF8.GetString(report);
        bool isAboutNames = status == 1 && (said.Contains("mismatching \"local\" filename") || said.Contains("GPF bit 11"));
        return !Streams.Read("Zip", packed).Bytes.SequenceEqual(original) ? "it gives other bytes"
            : status is not (0 or UnzipSkipped) && !isAboutNames ? $"unzip says {said}"
            : Tool.Try("7z", [], "t", ArchivePath) is { Status: not 0 } verdict ? $"7z says {verdict.Errors}"
            : null;
    }

    /// <summary>The files in a folder, which gets an entry too.</summary>
    private byte[] Archive(string writer, byte[][] files)
    {
        DirectoryInfo logs = _folder.CreateSubdirectory("d");
        for (int index = 0; index < files.Length; index++)
        {
            string path = Path.Combine(logs.FullName, $"{index:x}");
            File.WriteAllBytes(path, files[index]);
            File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch.AddYears(50));
        }

        logs.LastWriteTimeUtc = DateTime.UnixEpoch.AddYears(50);
        Tool.RunIn(_folder.FullName, writer.Split(' ')[0], [.. writer.Split(' ')[1..], "all.zip", "d"]);
        return File.ReadAllBytes(ArchivePath);
    }
}
