<#
.SYNOPSIS
Builds the module and packs it as a .nupkg, which Install-PSResource installs from a repository folder. Emits that file.
#>
param(
    # The folder to put the package in.
    [string] $DestinationPath = (Join-Path (Split-Path $PSScriptRoot) artifacts package),

    # Leaves out the native code, which only shortens the first call in a session.
    [switch] $NoPrecompile
)

[string] $root = Split-Path $PSScriptRoot
[string] $module = Join-Path $root artifacts module TextCompression
[string] $folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($DestinationPath)

& "$PSScriptRoot/Build.ps1" -NoPrecompile:$NoPrecompile -AllSystems
Copy-Module $module
Compress-PSResource -Path $module -DestinationPath ([IO.Directory]::CreateDirectory($folder).FullName) -PassThru
