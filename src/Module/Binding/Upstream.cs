using System.Collections;
using System.Reflection;

namespace TextCompression.Binding;

/// <summary>
/// Tells whether piped files may wait for those that follow. In general they may not: a script that has piped a file can count on
/// its output being there, and go on to empty or delete it. PowerShell has no public view of a running pipeline, so this looks
/// at its internal members, and where one is missing the answer is no.
/// </summary>
internal static class Upstream
{
    private const BindingFlags Internal = BindingFlags.Instance | BindingFlags.NonPublic;

    /// <summary>These list files or pick among them, and do nothing to one that they have passed on.</summary>
    private static readonly string[] Listers =
    [
        "Microsoft.PowerShell.Commands.GetChildItemCommand",
        "Microsoft.PowerShell.Commands.GetItemCommand",
        "Microsoft.PowerShell.Commands.SelectObjectCommand",
        "Microsoft.PowerShell.Commands.SortObjectCommand",
        "Microsoft.PowerShell.Commands.WhereObjectCommand",
    ];

    /// <summary>Whether all of a cmdlet's input comes from an array or a listing, through nothing but those commands.</summary>
    public static bool OnlyLists(PSCmdlet cmdlet)
    {
        if (Property(Property(cmdlet.CommandRuntime, "PipelineProcessor"), "Commands") is not IEnumerable processors)
        {
            return false;
        }

        object?[] commands = [.. processors.Cast<object>().Select(processor => Property(processor, "Command"))];
        int place = Array.IndexOf(commands, cmdlet);
        return place >= 0 && commands.Take(place).All(IsLister) && commands[0] is PSCmdlet first && HasFixedInput(first);
    }

    // -PipelineVariable shows a later command the file that is being piped, which by then would be another.
    private static bool IsLister(object? command) => command is PSCmdlet cmdlet
        && Array.IndexOf(Listers, cmdlet.GetType().FullName) >= 0
        && !cmdlet.MyInvocation.BoundParameters.ContainsKey("PipelineVariable");

    // Other input comes from a script that steps the pipeline, as a proxy function does, or from a queue that may block.
    private static bool HasFixedInput(PSCmdlet first) => !first.MyInvocation.ExpectingInput
        || (Property(first.CommandRuntime, "InputPipe") is { } pipe
            && pipe.GetType().GetField("_enumeratorToProcess", Internal)?.GetValue(pipe)?.GetType()
                == Listers.GetEnumerator().GetType());

    private static object? Property(object? owner, string name) => owner?.GetType().GetProperty(name, Internal)?.GetValue(owner);
}
