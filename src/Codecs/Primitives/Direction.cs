namespace TextCompression.Codecs.Primitives;

/// <summary>As a type argument, makes an encoder of a model that is written once for both directions.</summary>
internal readonly struct Writing;

/// <summary>As a type argument, makes a decoder of it.</summary>
internal readonly struct Reading;
