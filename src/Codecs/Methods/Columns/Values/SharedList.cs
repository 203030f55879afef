using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>The lists through which values pass between columns: strings, templates, pieces, addresses, numbers.</summary>
internal static class SharedList
{
    public const int Count = Value.FirstNumberForm + 2;

    [MethodImpl(Hot.Inline)]
    public static int Of(int index, Form form) =>
        index < Value.FirstNumberForm ? index : Value.FirstNumberForm + (form.Kind == FormKind.Address ? 0 : 1);

    /// <summary>Whether a number is long enough to be worth a place in a list.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsWide(long value) => Numbers.Magnitude(Value.Number(value)) >= 256;
}
