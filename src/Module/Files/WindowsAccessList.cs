using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.WindowsCalls;

namespace TextCompression.Files;

/// <summary>
/// Carries a file's access list over to a new file. File systems with no lists, such as FAT, refuse every call.
/// </summary>
internal static class WindowsAccessList
{
    private const int DiscretionaryList = 4, TextRevision = 1;

    /// <summary>Allows file access of all kinds to whoever owns the file.</summary>
    private const string OwnerEntry = "(A;;FA;;;OW)";

    /// <summary>The owner, the system and the administrators, and nothing that is inherited.</summary>
    private const string PrivateList = $"D:P{OwnerEntry}(A;;FA;;;SY)(A;;FA;;;BA)";

    /// <summary>Whether files have one list, as far as their lists can be read.</summary>
    public static bool AreAlike(IEnumerable<string> files)
    {
        byte[] descriptor = new byte[1 << 16];
        string? ListOf(string file) =>
            GetFileSecurity(Native(file), DiscretionaryList, descriptor, descriptor.Length, out _) ? TextOf(descriptor) : null;
        return files.Select(ListOf).Distinct().Take(2).Count() < 2;
    }

    public static void KeepToOwner(string path) =>
        _ = FromText(PrivateList) is { } descriptor && SetFileSecurity(Native(path), DiscretionaryList, descriptor);

    public static void Copy(string from, string to)
    {
        byte[] descriptor = new byte[1 << 16];
        if (!GetFileSecurity(Native(from), DiscretionaryList, descriptor, descriptor.Length, out _)
            || !SetFileSecurity(Native(to), DiscretionaryList, descriptor))
        {
            return;
        }

        // Under the list of a log that the user may only read, the output could not be renamed, added to or deleted.
        // Its owner may rewrite the list in any case, so the added entry gives nobody more.
        using SafeFileHandle? probe = TryOpen(to, ReadData | WriteData | DeleteRight, ShareAll, 0, out int error);
        if (error == AccessDenied && WithOwnerEntry(descriptor) is { } widened)
        {
            _ = SetFileSecurity(Native(to), DiscretionaryList, widened);
        }
    }

    // The usual order is the file's own denials, its own grants, and then what it has inherited.
    private static byte[]? WithOwnerEntry(byte[] descriptor) => TextOf(descriptor) is { } list
        ? FromText(list.Insert(Regex.Match(list, @"\(A;|\(\w+;\w*ID|$").Index, OwnerEntry))
        : null;

    private static string? TextOf(byte[] descriptor)
    {
        if (!DescriptorToText(descriptor, TextRevision, DiscretionaryList, out nint text, out _))
        {
            return null;
        }

        string? list = Marshal.PtrToStringUni(text);
        _ = LocalFree(text);
        return list;
    }

    private static byte[]? FromText(string list)
    {
        if (!TextToDescriptor(list, TextRevision, out nint descriptor, out int length))
        {
            return null;
        }

        byte[] bytes = new byte[length];
        Marshal.Copy(descriptor, bytes, 0, length);
        _ = LocalFree(descriptor);
        return bytes;
    }
}
