using System.IO.Hashing;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Work;

/// <summary>Moves content from one compressed form to another, and remembers enough to know it again.</summary>
/// <param name="reading">How to read the source.</param>
/// <param name="writing">How to write.</param>
internal abstract class Transfer(ReaderSettings reading, WriterSettings writing)
{
    private readonly XxHash128 _written = new();

    /// <summary>A sentence for each thing that the source has and the output has not.</summary>
    public List<string> Losses { get; } = [];

    public long OriginalBytes { get; private set; }

    public string MethodName { get; protected set; } = "";

    /// <summary>What the output records for its start.</summary>
    public RecordedEncoding? Encoding { get; protected set; }

    /// <summary>Whatever a reader warns of, it has passed over.</summary>
    protected ReaderSettings Reading => reading with { Warn = Losses.Add };

    protected WriterSettings Writing => writing;

    public void Run(SourceBuffer source, StandardFormat format, Stream output) => Copy(source, format, output, _written);

    /// <summary>Whether data in the output's format, with nothing behind its end, holds just what was written.</summary>
    public bool IsHeldBy(Stream data, CancellationToken cancellation)
    {
        using SourceBuffer source = new(data);
        XxHash128 found = new();
        try
        {
            ReaderSettings strict = ReaderSettings.For(writing) with
            {
                Warn = oddity => throw Failure.Corrupt(oddity),
                Cancellation = cancellation,
            };
            Hash(source, strict, found);
            return found.GetCurrentHash().SequenceEqual(_written.GetCurrentHash());
        }
        catch (CompressionException)
        {
            // Passed on, this would read as if the source were damaged.
            return false;
        }
    }

    protected abstract void Copy(SourceBuffer source, StandardFormat format, Stream output, XxHash128 hash);

    /// <summary>Adds to a hash what <see cref="Copy"/> would have added as it wrote this data.</summary>
    protected abstract void Hash(SourceBuffer written, ReaderSettings settings, XxHash128 hash);

    /// <summary>Takes over a reader of the source, so that all that it gives is counted and hashed.</summary>
    /// <param name="reader">The reader.</param>
    /// <param name="hash">The hash.</param>
    /// <param name="keepsEncoding">Whether the output records the encoding that the source does.</param>
    protected FormatReader Watch(FormatReader reader, XxHash128 hash, bool keepsEncoding) =>
        new Watched(this, reader, hash) { IsSettled = keepsEncoding };

    private sealed class Watched(Transfer transfer, FormatReader reader, XxHash128 hash) : FormatReader
    {
        private const int Ascii = 20127;

        /// <summary>What readers will take the text to be where nothing is recorded.</summary>
        private int? _apparent;

        /// <summary>Whether there is nothing more to say about the encoding.</summary>
        public bool IsSettled { get; set; }

        public override string FormatName => reader.FormatName;

        public override RecordedEncoding? Encoding => reader.Encoding;

        public override long PartPosition => reader.PartPosition;

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> piece = reader.Read();
            hash.Append(piece);
            transfer.OriginalBytes += piece.Count;
            if (!IsSettled && piece.Count > 0)
            {
                CheckEncoding(_apparent ??= EncodingSniffer.Choose(piece, recorded: null, givenCodePage: null).CodePage);
            }

            return piece;
        }

        public override void Dispose() => reader.Dispose();

        private void CheckEncoding(int apparent)
        {
            if (reader.Encoding?.CodePage is int recorded && recorded != apparent
                && (recorded, apparent) != (Ascii, TextEncodings.Utf8))
            {
                IsSettled = true;
                transfer.Losses.Add(
                    $"It records that its text is {TextEncodings.Strict(recorded).WebName}, and the output cannot. "
                    + "Readers will need -Encoding.");
            }
        }
    }
}
