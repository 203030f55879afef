<#
.SYNOPSIS
Builds the module and copies it onto the user's module path, in place of an earlier copy of the same version.
#>
param(
    # The folder that holds modules. The default is PowerShell 7's for the current user.
    [string] $DestinationPath = ($IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')),

    # Leaves out the native code, which only shortens the first call in a session.
    [switch] $NoPrecompile
)

# The manifest holds a condition, which Import-PowerShellDataFile refuses.
[string] $manifest = Get-Content -Raw -LiteralPath "$PSScriptRoot/../TextCompression.psd1"
[version] $version = [regex]::Match($manifest, "ModuleVersion += '(.+)'").Groups[1].Value
[string] $modules = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($DestinationPath)
[string] $folder = Join-Path $modules TextCompression $version

& "$PSScriptRoot/Build.ps1" -NoPrecompile:$NoPrecompile
Copy-Module $folder
Write-Output "TextCompression $version is installed in $folder."
