using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

/// <summary>Holds our reader to a format's own program.</summary>
internal static class Peer
{
    public static void AssertReadsAlike(string format, byte[] packed) =>
        Streams.Read(format, packed).AssertIs(Streams.PeerRead(format, packed));

    /// <summary>
    /// Whatever we call sound, the program calls sound too, with the same bytes. It is asked only about those files, which are
    /// few. A warning of ours is as good as an error here, since it also keeps a source from being removed.
    /// </summary>
    public static void AssertNoDamagePasses(string format, IEnumerable<(string Name, byte[] Bytes)> files)
    {
        List<string> passed = [];
        int refused = 0;
        foreach ((string name, byte[] bytes) in files)
        {
            if (Streams.Read(format, bytes) is not { Failure: null, Warnings: [] } ours)
            {
                refused++;
                continue;
            }

            (int status, byte[] output, string errors) = Tool.Try(format.ToLowerInvariant(), bytes, "-dc");
            if (status != 0 || !output.AsSpan().SequenceEqual(ours.Bytes))
            {
                passed.Add($"{name}: {errors.Trim().Split('\n')[0]}");
            }
        }

        Assert.True(passed.Count == 0, string.Join('\n', passed));
        Assert.NotEqual(0, refused);
    }
}
