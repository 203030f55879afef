using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Golden;
using static TextCompression.Tests.Support.GoldenFiles;

namespace TextCompression.Tests.Golden;

/// <summary>The golden files that version 1.0 wrote on Arm64, read in the ways that their own check does not try.</summary>
public class Arm64VariantTests
{
    [Fact]
    public void Parts_from_both_processors_read_as_one_file_and_are_all_salvaged()
    {
        GoldenFile[] parts = [Named("Arm64/blocks.tcz"), Named("Methods/ContextMixing.tcz"), Named("Arm64/prose.tcz")];
        byte[] joined = GoldenFile.Concat(parts.Select(part => part.Bytes));
        byte[] original = GoldenFile.Concat(parts.Select(part => part.Original));
        Assert.Equal(original, TextCompressor.Expand(joined));

        using SourceBuffer source = new(new MemoryStream(joined));
        using TczSalvager salvager = new(source, new() { Warn = Assert.Fail });
        Assert.Equal(original, salvager.ReadAll(int.MaxValue));
    }

    [Theory]
    [InlineData("Arm64/prose.records", true)]
    [InlineData("Arm64/prose.records", false)]
    [InlineData("Arm64/events.records", true)]
    [InlineData("Arm64/events.records", false)]
    public void A_record_that_is_read_as_the_other_variant_is_mostly_refused_by_name(string name, bool writtenOnArm64)
    {
        GoldenFile file = Named(name);
        using RecordCodec writer = new(file.Chain, new() { Arm64Variant = writtenOnArm64 });
        using RecordCodec reader = new(file.Chain, new() { Arm64Variant = !writtenOnArm64 });
        (int refused, int wrong) = (0, 0);
        foreach (ReadOnlyMemory<byte> record in file.Records())
        {
            try
            {
                wrong += record.Span.SequenceEqual(reader.Expand(writer.Compress(record.Span))) ? 0 : 1;
            }
            catch (CompressionException failure)
            {
                Assert.Contains("-WrittenOnArm64", failure.Message, StringComparison.Ordinal);
                refused++;
            }
        }

        Assert.True(refused > wrong, $"{refused} were refused, and {wrong} came out wrong, of {file.Records().Count}.");
    }
}
