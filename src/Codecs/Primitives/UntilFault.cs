using System.Runtime.ExceptionServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>Ends a sequence at bad data, and keeps the failure for when all that came before it has been used.</summary>
internal sealed class UntilFault<T>(IEnumerable<T> sequence)
{
    public ExceptionDispatchInfo? Fault { get; private set; }

    public IEnumerable<T> Items()
    {
        using IEnumerator<T> items = sequence.GetEnumerator();
        while (MoveNext(items))
        {
            yield return items.Current;
        }
    }

    private bool MoveNext(IEnumerator<T> items)
    {
        try
        {
            return items.MoveNext();
        }
        catch (Exception failure) when (failure is CompressionException or IOException or UnauthorizedAccessException)
        {
            Fault = ExceptionDispatchInfo.Capture(failure);
            return false;
        }
    }
}
