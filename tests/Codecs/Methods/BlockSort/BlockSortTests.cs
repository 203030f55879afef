using CsCheck;
using TextCompression.Codecs.Methods.BlockSort;

namespace TextCompression.Tests.Methods.BlockSort;

public class BlockSortTests
{
    private readonly BlockSortMethod _method = new();

    [Fact]
    public void Suffixes_come_out_in_order()
    {
        Samples.AnyBytes.ForAll(AssertSorted);
        Gen.Byte[0, 2].Array[1, 40].ForAll(AssertSorted, cases: 2000);
    }

    [Fact]
    public void A_Fibonacci_word_sorts_through_every_level_of_names()
    {
        (string previous, string word) = ("b", "a");
        while (word.Length < 10_000)
        {
            (previous, word) = (word, word + previous);
        }

        AssertSorted(Samples.Utf8(word));
    }

    [Fact]
    public void Long_LMS_substrings_that_end_alike_are_told_apart()
    {
        Random random = new(1);
        IEnumerable<string> substrings = Enumerable.Range(0, 300).Select(_ => $"a{"bcd"[random.Next(3)]}zzzzzzzzzzz");
        AssertSorted(Samples.Utf8(string.Concat(substrings)));
    }

    [Fact]
    public void The_transform_of_banana_is_as_specified()
    {
        (byte[] column, int[] laneRows) = (new byte[6], new int[1]);
        BurrowsWheeler.Transform("banana"u8, column, laneRows, CancellationToken.None);
        Assert.Equal("nnbaaa"u8, column);
        Assert.Equal([3], laneRows);
    }

    [Fact]
    public void Any_bytes_come_back()
    {
        Samples.AnyBytes.ForAll(bytes => _method.AssertRoundTrip(bytes));
        Assert.All(Samples.EdgeCases, bytes => _method.AssertRoundTrip(bytes));
    }

    [Theory]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(196_611)]
    public void Lanes_of_any_length_come_back(int length) => _method.AssertRoundTrip(Samples.Prose(length, 1));

    [Fact]
    public void A_block_of_two_pieces_comes_back()
    {
        byte[] original = new byte[BurrowsWheeler.MaxLength + 100];
        Samples.Prose(100, 1).CopyTo(original, BurrowsWheeler.MaxLength);
        Assert.Equal(original, _method.Unpack(_method.Pack(original), original.Length).AsSpan());
    }

    [Fact]
    public void Damage_is_corrupt_data()
    {
        _method.AssertSurvivesDamage(Samples.Prose(3000, 1), trials: 1000);
        _method.AssertSurvivesDamage(Samples.Repeat("abc", 70_000), trials: 50);
    }

    [Fact]
    public void Cancellation_stops_both_ways()
    {
        byte[] original = Samples.Prose(1000, 1), packed = _method.Pack(original);
        MethodSettings cancelled = new() { Cancellation = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => _method.Pack(original, cancelled));
        Assert.Throws<OperationCanceledException>(() => _method.Expand(packed, original, cancelled));
    }

    [Theory]
    [InlineData("alice29.txt", 48_492)]
    [InlineData("japanese.txt", 58_096)]
    public void Prose_is_far_smaller_than_xz_makes_it(string file, int xzBytes) =>
        Assert.InRange(_method.Pack(Corpus.Read("prose/" + file)).Length, 1, xzBytes * 0.85);

    private static void AssertSorted(byte[] text)
    {
        int[] expected = [.. Enumerable.Range(0, text.Length)], actual = new int[text.Length];
        Array.Sort(expected, (first, second) => text.AsSpan(first).SequenceCompareTo(text.AsSpan(second)));
        if (text.Length > 0)
        {
            SuffixSorter.Sort(text, actual, CancellationToken.None);
        }

        Assert.Equal(expected, actual.AsSpan());
    }
}
