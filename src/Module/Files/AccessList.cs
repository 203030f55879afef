using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

/// <summary>
/// The POSIX access lists of Linux. Where a file has one, the group bits of its mode are only an upper bound for the list's
/// entries, so the mode alone would let in readers whom the list keeps out.
/// </summary>
internal static class AccessList
{
    private const string Attribute = "system.posix_acl_access";

    /// <summary>A file's list; empty where it has none.</summary>
    public static byte[] Of(string path)
    {
        nint length = IsLinux ? GetAttribute(path, Attribute, null, 0) : 0;
        if (length <= 0)
        {
            return [];
        }

        // Should the list change between the calls, these bytes are no valid list, and count as one that cannot be copied.
        byte[] list = new byte[length];
        _ = GetAttribute(path, Attribute, list, length);
        return list;
    }

    /// <summary>Gives a new file this list, in place of the one that its folder may have handed down.</summary>
    public static bool TrySet(int descriptor, string path, byte[] list) => list.Length > 0
        ? SetAttribute(descriptor, Attribute, list, list.Length, flags: 0) == 0
        : Of(path).Length == 0 || RemoveAttribute(descriptor, Attribute) == 0;
}
