namespace TextCompression.Codecs.Archives;

/// <summary>Parts that are built on one another, and so are disposed last first.</summary>
internal sealed class HeldParts : IDisposable
{
    private readonly Stack<IDisposable> _parts = new();

    public T Hold<T>(T part)
        where T : IDisposable
    {
        _parts.Push(part);
        return part;
    }

    public void Dispose()
    {
        while (_parts.Count > 0)
        {
            _parts.Pop().Dispose();
        }
    }
}
