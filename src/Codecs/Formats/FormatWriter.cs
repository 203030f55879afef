namespace TextCompression.Codecs.Formats;

/// <summary>
/// Writes one compressed stream in one pass, with no seeking. How the input is divided among calls never changes the output.
/// It leaves its destination open, and disposing it without <see cref="Finish"/> abandons the output.
/// </summary>
internal abstract class FormatWriter : IDisposable
{
    /// <summary>The method that was applied; for Auto, what it has picked so far.</summary>
    public abstract string MethodName { get; }

    public abstract void Write(ReadOnlySpan<byte> data);

    public abstract void Finish();

    public abstract void Dispose();
}
