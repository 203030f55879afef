using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods.ContextMixing;

namespace TextCompression.Tests.Methods;

public class KnownAnswerTests
{
    public static TheoryData<string> Models => ["Columns", "BlockSort", "ContextMixing", "ContextModel"];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_gives_its_answer(string name)
    {
        Method model = MethodCatalog.Get(name);
        Assert.NotNull(model.KnownAnswer);
        Assert.Null(Record.Exception(() => model.KnownAnswer.Require(model)));
    }

    [Fact]
    public void The_fault_of_the_Arm64_compiler_stops_every_write()
    {
        MethodChain chain = new(new MiscompiledMixing());
        using RecordCodec records = new(chain, new());
        for (int attempt = 0; attempt < 2; attempt++)
        {
            Assert.Equal(CompressionError.SelfTestFailed, Failure(() => chain.Compress("some text"u8, new())));
            Assert.Equal(CompressionError.SelfTestFailed, Failure(() => records.Compress("some text"u8)));
        }

        static CompressionError Failure(Action write) => Assert.Throws<CompressionException>(write).Error;
    }

    private sealed class MiscompiledMixing() : Method(42, "ContextMixing", MethodFamily.Modeling, "")
    {
        private readonly ContextMixingMethod _unproven = new();

        public override KnownAnswer KnownAnswer => _unproven.KnownAnswer;

        public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
            _unproven.Compress(source, destination, settings with { Arm64Variant = true });

        public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
            _unproven.Expand(source, destination, settings with { Arm64Variant = true });
    }
}
