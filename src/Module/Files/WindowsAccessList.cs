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

    private static byte[]? WithOwnerEntry(byte[] descriptor)
    {
        nint text = 0, widened = 0;
        try
        {
            if (!DescriptorToText(descriptor, TextRevision, DiscretionaryList, out text, out _))
            {
                return null;
            }

            // The usual order is the file's own denials, its own grants, and then what it has inherited.
            string list = Marshal.PtrToStringUni(text)!;
            int place = Regex.Match(list, @"\(A;|\(\w+;\w*ID|$").Index;
            if (!TextToDescriptor(list.Insert(place, OwnerEntry), TextRevision, out widened, out int length))
            {
                return null;
            }

            byte[] bytes = new byte[length];
            Marshal.Copy(widened, bytes, 0, length);
            return bytes;
        }
        finally
        {
            _ = LocalFree(text);
            _ = LocalFree(widened);
        }
    }
}
