using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Finds the fields that have one value in all records of their template, such as the 2 of -O2.</summary>
internal sealed class ConstantFields : IDisposable
{
    /// <summary>With fewer records a field is constant by chance, and saying so costs more than it saves.</summary>
    private const int LeastRecords = 4;

    /// <summary>For each field of each template its only value so far, or <see cref="Value.None"/>.</summary>
    private readonly Growing<long> _values = new();
    private readonly Growing<(int First, int Records)> _templates = new();

    [MethodImpl(Hot.Inline)]
    public void Note(int template, ReadOnlySpan<long> fields)
    {
        while (_templates.Count <= template)
        {
            _templates.Add(default);
        }

        ref (int First, int Records) seen = ref _templates[template];
        if (seen.Records++ == 0)
        {
            seen.First = _values.Count;
            _values.AddRange(fields);
            return;
        }

        Span<long> only = _values.Span.Slice(seen.First, fields.Length);
        for (int field = 0; field < only.Length; field++)
        {
            // None has every bit set.
            only[field] |= only[field] == fields[field] ? 0 : Value.None;
        }
    }

    public bool IsConstant(int template, int field) =>
        _templates[template].Records >= LeastRecords && _values[_templates[template].First + field] != Value.None;

    public void Dispose()
    {
        _values.Dispose();
        _templates.Dispose();
    }
}
