using TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>Scans from left to right and always takes the longest phrase.</summary>
internal sealed class PatternSubstitution() : PhraseMethod(
    25, "PatternSubstitution", Parsing.LongestFirst, "Replaces common phrases with codes of one or two bytes, longest first.");
