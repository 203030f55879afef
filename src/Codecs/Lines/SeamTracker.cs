namespace TextCompression.Codecs.Lines;

/// <summary>
/// Follows the blocks of a text to tell where one can be left out: at the start of a line, in an encoding that is certain.
/// </summary>
internal sealed class SeamTracker(TextSettings settings)
{
    private readonly List<byte> _sample = [];

    /// <summary>The first block of a stretch whose assumed encoding has yet to be compared with what its bytes show.</summary>
    private SiftedBlock? _unconfirmed;
    private bool _isAtLineStart = true;

    /// <summary>Whether decoding has so far found the lines that the headers count. Once it has not, all is read.</summary>
    private bool _isRegular = true;

    /// <summary>Takes the next block with content, and decodes it unless it can be left out.</summary>
    public void Admit(SiftedBlock block)
    {
        if (block.StartsStretch)
        {
            Confirm();

            // The writer chose the unit by the same sample, if that lies within this block.
            bool isCertain = block.Original is null && block.Entry.OriginalLength >= TextShape.SampleBytes;
            _unconfirmed = isCertain ? null : block;
        }

        CodeUnit unit = block.Header.Unit;
        if (block.Original is not null || !(_isRegular && block.HasPlainLines && _isAtLineStart && _unconfirmed is null))
        {
            ReadOnlySpan<byte> original = block.Expand(settings.Reader.Cancellation).Span;
            _isAtLineStart = unit.Last(original) == '\n';
            Sample(original);
        }

        _isRegular &= block.HasPlainLines && block.Entry.OriginalLength % unit.Width() == 0;
    }

    private void Sample(ReadOnlySpan<byte> original)
    {
        if (_unconfirmed is not null)
        {
            _sample.AddRange(original[..Math.Min(original.Length, TextShape.SampleBytes - _sample.Count)].ToArray());
            if (_sample.Count == TextShape.SampleBytes)
            {
                Confirm();
            }
        }
    }

    private void Confirm()
    {
        _isRegular &= _unconfirmed is not { } first
            || settings.Choose(_sample.ToArray(), first.Header.Encoding).CodePage == first.CodePage;
        _unconfirmed = null;
        _sample.Clear();
    }
}
