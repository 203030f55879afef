using System.Management.Automation;
using System.Reflection;
using Microsoft.PowerShell.Commands;

namespace TextCompression.Loader;

/// <summary>
/// The first thing that the manifest loads. It brings in the cmdlet assembly so that its dependencies cannot clash with
/// another module's.
/// </summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly Lazy<Assembly> Cmdlets = new(() => Dependencies.LoadCmdlets(
        Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!, "TextCompression.Module.dll"));

    /// <inheritdoc/>
    public void OnImport()
    {
        if (Cmdlets.IsValueCreated)
        {
            RemoveEarlierImport();
        }
        else
        {
            Cmdlets.Value.GetType("TextCompression.Work.WarmUp", throwOnError: true)!.GetMethod("Start")!.Invoke(null, null);
        }

        // While a manifest loads its nested modules, the current scope is that module's, so these cmdlets become its own.
        using PowerShell import = Command<ImportModuleCommand>("Import-Module").AddParameter("Assembly", Cmdlets.Value);
        import.Invoke();
    }

    // An assembly's module outlives Remove-Module and Import-Module -Force, and importing it again would export nothing.
    private static void RemoveEarlierImport()
    {
        using PowerShell list = Command<GetModuleCommand>("Get-Module").AddParameter("All");
        foreach (PSModuleInfo module in list.Invoke<PSModuleInfo>().Where(module => module.Path == Cmdlets.Value.Location))
        {
            using PowerShell remove = Command<RemoveModuleCommand>("Remove-Module").AddParameter("ModuleInfo", module);
            remove.Invoke();
        }
    }

    private static PowerShell Command<TCmdlet>(string name) =>
        PowerShell.Create(RunspaceMode.CurrentRunspace).AddCommand(new CmdletInfo(name, typeof(TCmdlet)));
}
