namespace TextCompression.Codecs.Archives;

/// <summary>The mode of a Unix file as zip and 7z keep it, with the kind of file above the permissions.</summary>
internal static class UnixModes
{
    public const int Permissions = 0xFFF;

    private const int Kind = 0xF000, SymbolicLink = 0xA000;

    public static bool IsLink(int mode) => (mode & Kind) == SymbolicLink;

    /// <summary>Null where the writer has left them out.</summary>
    public static int? PermissionsOf(int mode) => (mode & Permissions) == 0 ? null : mode & Permissions;
}
