namespace TextCompression.Codecs.Formats.Standard;

/// <summary>bzip2, for reading.</summary>
internal sealed class BZip2Format() : StandardFormat("BZip2", ".bz2")
{
    private static ReadOnlySpan<byte> Signature => "BZh"u8;

    /// <summary>Text can start with the signature, so the mark of a first block or of the end has to follow.</summary>
    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature) && start[Signature.Length..]
        is [_, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59, ..] or [_, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90, ..];

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings)
        : StreamingReader(name, source, settings)
    {
        private BZip2Decoder? _stream;

        public override void Dispose()
        {
            CloseStream();
            base.Dispose();
        }

        protected override int Step(ArraySegment<byte> room)
        {
            int count = (_stream ??= new(Source)).Read(room);
            if (count == 0)
            {
                CloseStream();
                EndPart();
                HasEnded = !IsAt(Signature);
                if (HasEnded && !Source.AtEnd)
                {
                    WarnOfJunk();
                }
            }

            return count;
        }

        private void CloseStream()
        {
            _stream?.Dispose();
            _stream = null;
        }
    }
}
