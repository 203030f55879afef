namespace TextCompression.Binding;

/// <summary>All the text, or all the bytes, that a cmdlet is given, which together are one item.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="open">Is told at the first of them whether they are text. Null declines them all, as under -WhatIf.</param>
internal sealed class PipedItem(CompressionCmdlet cmdlet, Func<bool, IPipedSink?> open) : IDisposable
{
    private const string Name = "The input";

    private IPipedSink? _sink;
    private bool _isText;
    private bool _isAbandoned;

    public void Add(string text) => Feed(text, bytes: null);

    public void Add(byte[] bytes) => Feed(text: null, bytes);

    public void Finish()
    {
        if (_sink is { } sink)
        {
            cmdlet.Attempt(Name, sink.Finish);
            Dispose();
        }
    }

    public void Dispose()
    {
        _sink?.Dispose();
        _sink = null;
    }

    // After one failure the rest is dropped too: output with a line missing would look whole.
    private void Feed(string? text, byte[]? bytes)
    {
        try
        {
            if (_sink is null && !_isAbandoned)
            {
                _isText = text is not null;
                _isAbandoned = (_sink = open(_isText)) is null;
            }

            if (_sink is not null && _isText != (text is not null))
            {
                throw new CompressionException(CompressionError.InvalidText, "It mixes text and bytes. Give one or the other.");
            }

            if (text is null)
            {
                _sink?.Add(bytes);
            }
            else
            {
                _sink?.Add(text);
            }
        }
        catch (Exception failure) when (CompressionCmdlet.IsItemFailure(failure))
        {
            _isAbandoned = true;
            Dispose();
            cmdlet.Report(Name, failure);
        }
    }
}
