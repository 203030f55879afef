namespace TextCompression.Tests.Primitives;

public sealed class SharedArraysTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1 << 15)]
    [InlineData((1 << 15) + 1)]
    [InlineData(1 << 16)]
    [InlineData((1 << 16) + 1)]
    public void Two_loans_are_long_enough_and_apart(int length)
    {
        SharedArrays<sbyte>.Return(SharedArrays<sbyte>.Rent(length));
        sbyte[] first = SharedArrays<sbyte>.Rent(length), second = SharedArrays<sbyte>.Rent(length);
        Assert.InRange(first.Length, length, 2 * length);
        Assert.True(length == 0 || first != second);
    }

    [Fact]
    public void A_long_array_that_one_thread_returns_serves_another()
    {
        sbyte[] array = SharedArrays<sbyte>.Rent(1 << 20);
        sbyte[]? borrowed = null;
        SharedArrays<sbyte>.Return(array);
        Thread other = new(() => borrowed = SharedArrays<sbyte>.Rent(1_000_000));
        other.Start();
        other.Join();
        Assert.Same(array, borrowed);
    }

    [Fact]
    public void A_size_is_kept_while_it_comes_back_and_then_let_go()
    {
        Half[] array = SharedArrays<Half>.Rent(1 << 16);
        SharedArrays<Half>.Return(array);
        SharedArrays<Half>.Trim();
        Assert.Same(array, SharedArrays<Half>.Rent(1 << 16));

        SharedArrays<Half>.Return(array);
        SharedArrays<Half>.Trim();
        SharedArrays<Half>.Trim();
        Assert.NotSame(array, SharedArrays<Half>.Rent(1 << 16));
    }
}
