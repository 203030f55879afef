using TextCompression.Codecs.Analysis;

namespace TextCompression.Tests.Analysis;

public class CostTests
{
    [Theory]
    [InlineData(1, 10, true)]
    [InlineData(1, 500, false)]
    [InlineData(2, 1, true)]
    [InlineData(2, 11, false)]
    [InlineData(5, 1, false)]
    public void Work_is_repeated_while_compiling_or_noise_may_be_most_of_its_time(int runs, int milliseconds, bool expected) =>
        Assert.Equal(expected, Cost.NeedsAnother(runs, TimeSpan.FromMilliseconds(milliseconds)));
}
