using System.Text;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>What the phrase methods share, which is all but the way that they parse.</summary>
internal abstract class PhraseMethod(int id, string name, Parsing parsing, string description)
    : Method(id, name, MethodFamily.Dictionary, description), ITrainable
{
    /// <summary>The most that a model of chosen phrases takes, so that its table file stays within 64 KB.</summary>
    public const int ModelBytes = 63_000;

    private const int BlockSampleBytes = 512 << 10;

    public static TextListOption Phrases { get; } = new("Phrases", "The dictionary; by default it is chosen from the text.");

    public override IReadOnlyList<MethodOption> Options => [Phrases];

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void CheckOptions(OptionValues options) => GivenPhrases(options);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        if (source.IsEmpty)
        {
            settings.Inspection?.PayloadBits = 0;
            return;
        }

        using TextSample sample = TextSample.Of(source, BlockSampleBytes);
        PhraseDictionary dictionary = GivenPhrases(settings.Options) is { } given
            ? PhraseChooser.ForGiven(given, sample, settings.Cancellation)
            : PhraseChooser.ForBlock(sample, settings.Cancellation);
        dictionary.Write(destination);
        new PhraseEncoder(dictionary, parsing).Encode(source, destination, settings.Inspection);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (!source.IsEmpty || !destination.IsEmpty)
        {
            ByteReader reader = new(source);
            new PhraseDecoder(PhraseDictionary.Read(ref reader)).Fill(reader.Rest, destination);
        }
    }

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings)
    {
        using TextSample text = TextSample.Of(sample);
        PhraseDictionary dictionary = GivenPhrases(settings.Options) is { } given
            ? PhraseChooser.ForGiven(given, text, settings.Cancellation)
            : PhraseChooser.ForModel(text, ModelBytes, LargerModel, settings.Cancellation);
        return WriteModel(dictionary, text, parsing);

        // The counts differ with the parse, and the dictionary must not.
        int LargerModel(PhraseDictionary candidate) => Math.Max(
            WriteModel(candidate, text, Parsing.LongestFirst).Length, WriteModel(candidate, text, Parsing.Shortest).Length);
    }

    public TrainedModel Load(ReadOnlySpan<byte> model)
    {
        ByteReader reader = new(model);
        PhraseDictionary dictionary = PhraseDictionary.Read(ref reader);
        return new PhraseModel(dictionary, Symbols.ReadCounts(reader, dictionary.Texts.Length), parsing);
    }

    private static byte[] WriteModel(PhraseDictionary dictionary, TextSample sample, Parsing parsing)
    {
        using ByteBuffer model = new();
        dictionary.Write(model);
        Symbols.WriteCounts(new PhraseEncoder(dictionary, parsing).CountUses(sample), model);
        return model.ToArray();
    }

    /// <summary>The phrases of the option. One of a single byte is left out, since every byte has a code already.</summary>
    private static List<byte[]>? GivenPhrases(OptionValues options)
    {
        if (options.Get(Phrases) is not { } texts)
        {
            return null;
        }

        List<byte[]> phrases = [];
        HashSet<string> seen = [];
        foreach (byte[] phrase in texts.Select(Encoding.UTF8.GetBytes))
        {
            if (phrase.Length > 1 && seen.Add(Convert.ToBase64String(phrase)))
            {
                phrases.Add(phrase);
            }
        }

        bool fits = phrases.Count <= PhraseDictionary.MaxPhrases
            && phrases.TrueForAll(phrase => phrase.Length <= FrontCoding.MaxLength)
            && phrases.Sum(phrase => phrase.Length) <= Symbols.MaxTextBytes;
        return fits ? phrases : throw Failure.InvalidOption(
            $"Option Phrases takes at most {PhraseDictionary.MaxPhrases:N0} phrases, of at most {FrontCoding.MaxLength} "
            + $"bytes each and {Symbols.MaxTextBytes:N0} bytes in all.");
    }
}
