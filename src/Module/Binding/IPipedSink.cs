namespace TextCompression.Binding;

/// <summary>Receives all the text, or all the bytes, that a cmdlet is given. Disposing it unfinished abandons the work.</summary>
internal interface IPipedSink : IDisposable
{
    void Add(string text);

    void Add(ReadOnlySpan<byte> bytes);

    void Finish();
}
