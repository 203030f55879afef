using TextCompression.Codecs.Methods.Classic.Dictionary;

namespace TextCompression.Tests.Methods.Classic.Dictionary;

public sealed class PatternSubstitutionTests : PhraseMethodTests
{
    private protected override Method Method { get; } = new PatternSubstitution();

    [Fact]
    public void CompressionIsFiveTokens() => Assert.Equal(["COMPRES", "S", "I", "O", "N"], ParseOfCompression());

    [Fact]
    public void EachTokenIsTheLongestThatFits() => Samples.AnyBytes.ForAll(
        bytes =>
        {
            (Inspection inspection, List<CodedToken> tokens) = Method.Inspect(bytes);
            Assert.All(tokens, token => Assert.Equal(
                inspection.Table.Where(row => bytes.AsSpan(token.Offset).StartsWith(row.Bytes)).Max(row => row.Bytes.Length),
                token.Length));
        },
        cases: 25);
}
