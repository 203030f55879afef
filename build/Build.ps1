<#
.SYNOPSIS
Builds the module into bin/, where the manifest finds it, and its help into en-US/.
#>
param(
    # The builds to make: net8.0 serves PowerShell 7, and netstandard2.0 Windows PowerShell.
    [ValidateSet('net8.0', 'netstandard2.0')]
    [string[]] $Framework = ('net8.0', 'netstandard2.0'),

    # Leaves out the native code, which only shortens the first call in a session.
    [switch] $NoPrecompile,

    # Makes native code for Windows, Linux and macOS on x64 and Arm64, and not only for this machine.
    [switch] $AllSystems
)

[string] $root = Split-Path $PSScriptRoot

function Copy-Changed([IO.FileInfo] $File, [string] $Folder) {
    [IO.FileInfo] $target = Join-Path $Folder $File.Name
    if (-not $target.Exists -or $target.LastWriteTimeUtc -ne $File.LastWriteTimeUtc) {
        # A session may have the old file mapped into memory, so it is unlinked and not written over.
        $target.Directory.Create()
        $target.Delete()
        $null = $File.CopyTo($target)
    }
}

function Test-HelpOutdated {
    [datetime] $written = [IO.File]::GetLastWriteTimeUtc("$root/en-US/about_TextCompression.help.txt")
    [IO.FileInfo[]] $sources = Get-ChildItem -LiteralPath "$root/docs/cmdlets", "$root/bin/net8.0", $PSScriptRoot -File
    [bool] $sources.Where({ $_.LastWriteTimeUtc -gt $written })
}

[string[]] $only = $Framework.Count -eq 1 ? '--framework', $Framework[0] : @()
Invoke-Compiler src/Module $only
Invoke-Compiler src/Loader $only
foreach ($name in $Framework) {
    [string] $folder = Join-Path $root bin $name
    [string[]] $built = "$root/artifacts/bin/Module/release_$name", "$root/artifacts/bin/Loader/release_$name"
    Get-ChildItem -LiteralPath $built -Filter *.dll | ForEach-Object { Copy-Changed $_ $folder }
}

Get-ChildItem -LiteralPath "$root/src/Module" -Filter *.ps1xml | ForEach-Object { Copy-Changed $_ "$root/bin" }
if ($Framework -contains 'net8.0') {
    [string[]] $systems = 'win-x64', 'win-arm64', 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64'
    $systems = $systems.Where({ -not $NoPrecompile -and ($AllSystems -or $_ -eq (Get-SystemName)) })
    & "$PSScriptRoot/Precompile.ps1" -Folder "$root/bin/net8.0" -System $systems -Required:$AllSystems
    if (Test-HelpOutdated) {
        # Writing the help loads the module, whose files Windows would then keep locked.
        Invoke-CleanPowerShell '-File', "$PSScriptRoot/Help.ps1"
        if ($LASTEXITCODE) {
            throw 'The help could not be written.'
        }
    }
}
