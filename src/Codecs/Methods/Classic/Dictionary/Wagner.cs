using TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>The dictionary of <see cref="PatternSubstitution"/>, with the parse whose codes take the fewest bytes.</summary>
internal sealed class Wagner() : PhraseMethod(
    26, "Wagner", Parsing.Shortest, "Replaces common phrases with codes of one or two bytes, in the shortest possible way.");
