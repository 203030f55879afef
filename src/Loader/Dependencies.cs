using System.Reflection;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Loader;
#endif

namespace TextCompression.Loader;

#if NET
/// <summary>A private load context for everything in the module's folder. The rest comes from PowerShell.</summary>
internal sealed class Dependencies(string folder, string precompiled) : AssemblyLoadContext("TextCompression")
{
    public static Assembly LoadCmdlets(string folder, string fileName)
    {
        // Tests set this to run the Windows PowerShell build where there is no Windows PowerShell.
        if (Environment.GetEnvironmentVariable("TEXTCOMPRESSION_FRAMEWORK") is { Length: > 0 } framework)
        {
            folder = Path.GetFullPath(Path.Combine(folder, "..", framework));
        }

        Dependencies context = new(folder, Path.Combine(folder, NativeFolderName()));
        return context.LoadFromAssemblyPath(
            context.Find(fileName) ?? throw new FileNotFoundException($"{fileName} is missing from {folder}."));
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        !IsPartOfRuntime(assemblyName.Name) && Find(assemblyName.Name + ".dll") is { } path ? LoadFromAssemblyPath(path) : null;

    // Native code is good for one system, processor and major runtime only. The runtime's own identifier would not find it, since
    // that may name a distribution or a C library, as rhel.9-x64 and linux-musl-x64 do, and the code depends on neither.
    private static string NativeFolderName()
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx"
            : OperatingSystem.IsLinux() ? "linux" : "other";
        string processor = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => "x64",
            Architecture.Arm64 => "arm64",
            _ => "other",
        };
        return system + "-" + processor + "-net" + Environment.Version.Major;
    }

    // The netstandard2.0 build carries these for the .NET Framework. A second Span type would not be the runtime's.
    private static bool IsPartOfRuntime(string? name) =>
        name is not (null or "System.IO.Hashing")
            && (name.StartsWith("System.", StringComparison.Ordinal) || name == "Microsoft.Bcl.AsyncInterfaces");

    private string? Find(string fileName) =>
        Array.Find([Path.Combine(precompiled, fileName), Path.Combine(folder, fileName)], File.Exists);
}
#else
/// <summary>
/// The .NET Framework has no load contexts, and a module can add no binding redirects. So where one of our files asks for
/// another version of a neighbour than the one that we ship, it gets that neighbour.
/// </summary>
internal static class Dependencies
{
    public static Assembly LoadCmdlets(string folder, string fileName)
    {
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
        {
            string path = Path.Combine(folder, new AssemblyName(request.Name).Name + ".dll");
            bool isOurs = request.RequestingAssembly is not { IsDynamic: false } asker
                || asker.Location.StartsWith(folder, StringComparison.OrdinalIgnoreCase);
            return isOurs && File.Exists(path) ? Assembly.LoadFrom(path) : null;
        };
        return Assembly.LoadFrom(Path.Combine(folder, fileName));
    }
}
#endif
