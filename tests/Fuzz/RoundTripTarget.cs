namespace TextCompression.Fuzz;

/// <summary>An input is a text, which has to come back from a method, and to be packed alike on both paths.</summary>
internal sealed class RoundTripTarget(Method method) : Target
{
    public override IEnumerable<byte[]> Seeds(GoldenFile file) => file.Chain?.Single == method ? Starts(file.Original) : [];

    public override void Run(byte[] input)
    {
        using PackedBlock tuned = PackedBlock.Of(method, input, new());
        using PackedBlock portable = PackedBlock.Of(method, input, new() { Portable = true });
        Require(tuned.Payload.Span.SequenceEqual(portable.Payload.Span), "both paths write the same bytes");
        byte[]? expanded = GuardedDecoder.Expand(method.Expand, tuned.Payload.Span, input.Length);
        Require(expanded?.SequenceEqual(input) == true, "the text comes back");
    }
}
