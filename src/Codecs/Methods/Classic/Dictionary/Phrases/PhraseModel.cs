using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>A trained dictionary. Its codes are whole bytes, so a record needs no end mark.</summary>
internal sealed class PhraseModel(PhraseDictionary dictionary, int[] counts, Parsing parsing) : TrainedModel
{
    private readonly PhraseDecoder _decoder = new(dictionary);

    // Someone who only expands never pays for the automaton.
    private readonly Lazy<PhraseEncoder> _encoder = new(() => new PhraseEncoder(dictionary, parsing));

    public override IEnumerable<CodeEntry> Entries => dictionary.Entries(counts);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        _encoder.Value.Encode(source, destination, settings.Inspection);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        _decoder.Fill(source, destination);

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
        _encoder.Value.Encode(record, destination, null);

    [MethodImpl(Hot.Loop)]
    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination) => _decoder.Append(packed, destination);
}
