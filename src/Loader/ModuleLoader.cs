using System.Management.Automation;
using System.Reflection;

namespace TextCompression.Loader;

/// <summary>
/// The first thing that the manifest loads. It brings in the cmdlet assembly so that its dependencies cannot clash with
/// another module's. This is C# and not a .psm1, since a script's first .NET call costs more than all the rest of the import.
/// </summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly Lazy<Assembly> Cmdlets = new(() =>
        Dependencies.LoadCmdlets(Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!, "TextCompression.Module.dll"));

    /// <inheritdoc/>
    public void OnImport()
    {
        // While a manifest loads its parts, the current scope is that module's, so this import is nested in it.
        using PowerShell shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand(new CmdletInfo("Import-Module", typeof(Microsoft.PowerShell.Commands.ImportModuleCommand)))
            .AddParameter("Assembly", Cmdlets.Value)
            .AddParameter("Force")
            .Invoke();
    }
}
