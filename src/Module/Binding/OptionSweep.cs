using System.Collections;
using TextCompression.Codecs.Methods;

namespace TextCompression.Binding;

/// <summary>Turns options that are given several values into one set of options for each combination.</summary>
internal static class OptionSweep
{
    /// <summary>Options that the chain does not declare are left out, since they may be meant for another in the list.</summary>
    public static IEnumerable<KeyValuePair<string, object?>[]> For(MethodChain chain, KeyValuePair<string, object?>[] given)
    {
        IEnumerable<KeyValuePair<string, object?>[]> combinations = [[]];
        foreach (KeyValuePair<string, object?> setting in given.OrderBy(setting => setting.Key, StringComparer.OrdinalIgnoreCase))
        {
            if (chain.OptionsNamed(setting.Key) is [MethodOption option, ..])
            {
                object?[] values = setting.Value is IList { Count: > 0 } list && (!option.TakesList || IsListOfLists(list))
                    ? [.. list.Cast<object?>()]
                    : [setting.Value];
                combinations = combinations.SelectMany(
                    _ => values, KeyValuePair<string, object?>[] (earlier, value) => [.. earlier, new(setting.Key, value)]);
            }
        }

        return combinations;
    }

    private static bool IsListOfLists(IList list) => list.Cast<object?>().All(item => item is IList);
}
