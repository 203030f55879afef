using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>
/// Whatever a column holds, packed in a long: the index of a form in the low bits and a signed number above them.
/// For the first three forms the number counts the strings, templates or pieces in the order in which they first appear.
/// </summary>
internal static class Value
{
    public const int TextForm = 0;
    public const int TemplateForm = 1;
    public const int PieceForm = 2;
    public const int FirstNumberForm = 3;

    /// <summary>The form of <see cref="None"/>, and so one more than the last that a segment may use.</summary>
    public const int FormLimit = (1 << FormBits) - 1;

    public const long None = -1;

    private const int FormBits = 10;

    public static long Of(int form, long number) => (number << FormBits) | (uint)form;

    public static int Form(long value) => (int)value & FormLimit;

    public static long Number(long value) => value >> FormBits;

    [MethodImpl(Hot.Inline)]
    public static bool IsNumber(long value) => (uint)(Form(value) - FirstNumberForm) < FormLimit - FirstNumberForm;

    /// <summary>A value's number with as many decimals as a given form has, or 0 if it has none.</summary>
    [MethodImpl(Hot.Inline)]
    public static long NumberIn(int form, long value, Form[] forms) =>
        Form(value) == form ? Number(value) : Rescale(form, value, forms);

    private static long Rescale(int form, long value, Form[] forms) =>
        IsNumber(value) ? Number(Of(0, Numbers.Shift(Number(value), forms[form].Scale - forms[Form(value)].Scale))) : 0;
}
