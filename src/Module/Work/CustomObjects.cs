using System.Runtime.CompilerServices;
using TextCompression.Codecs.Records;

namespace TextCompression.Work;

/// <summary>
/// Makes the custom objects that Import-Csv and ConvertFrom-Json do. That needs no runspace, so any thread may.
/// </summary>
internal sealed class CustomObjects : IObjectMaker
{
    private static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    public bool IsReserved(string name) =>
        name is ['p' or 'P', 's' or 'S', ..] && Reserved.Contains(name, StringComparer.OrdinalIgnoreCase);

    [MethodImpl(Hot.Loop)]
    public object Make(PropertyMap map, ReadOnlySpan<object?> values)
    {
        (string[] names, int[] sources) = map;
        PSObject made = WithRoomFor(names.Length);
        PSMemberInfoCollection<PSPropertyInfo> properties = made.Properties;
        for (int index = 0; index < names.Length; index++)
        {
            properties.Add(
                new PSNoteProperty(names[index], sources[index] < 0 ? null : values[sources[index]]), preValidated: true);
        }

        if (map.TypeName is { } type)
        {
            made.TypeNames.Clear();
            made.TypeNames.Add(type);
            made.TypeNames.Add($"CSV:{type}");
        }

        return made;
    }

#if NET
    /// <summary>
    /// A public constructor of PowerShell 7, which the reference assembly lacks. Without it each object's members go into a table
    /// of weak references, which slows every collection.
    /// </summary>
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern PSObject WithRoomFor(int members);
#else
    private static PSObject WithRoomFor(int _) => new();
#endif
}
