# What the build tasks and the tests share.
Set-StrictMode -Version 3

[string] $Root = Split-Path $PSScriptRoot

# Runs the .NET CLI, and stops if it fails.
function Invoke-DotNet {
    dotnet @args
    if ($LASTEXITCODE) {
        throw "'dotnet $args' failed with exit code $LASTEXITCODE."
    }
}

# Builds a project, given by its path in the repository, and prints only what went wrong.
function Invoke-Compiler([string] $Project, [string[]] $Argument = @()) {
    dotnet build (Join-Path $Root $Project) --nologo --verbosity quiet --tl:off @Argument |
        Where-Object { $_ -match ': (warning|error) ' } | Select-Object -Unique | Out-Host
    if ($LASTEXITCODE) {
        throw "Building $Project failed with exit code $LASTEXITCODE."
    }
}

# The command line that starts a PowerShell, by default one like this. As a .NET tool, it is a DLL that dotnet runs.
function Get-PowerShellCommand([string] $Path = [Environment]::ProcessPath) {
    [string[]] $program = [IO.Path]::GetFileNameWithoutExtension($Path) -eq 'dotnet' ? $Path, "$PSHOME/pwsh.dll" : $Path
    $program + '-NoLogo', '-NoProfile', '-NonInteractive'
}

# Runs PowerShell in a new process, where nothing is loaded and no DLL stays locked afterwards.
function Invoke-CleanPowerShell([string[]] $Argument) {
    [string] $program, [string[]] $start = Get-PowerShellCommand
    & $program @start @Argument
}

# This system and processor as the folders of native code name them, such as linux-x64.
function Get-SystemName {
    [string] $processor = [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture
    "$($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux')-$($processor.ToLowerInvariant())"
}

# The folder of a NuGet package that a project has restored.
function Get-PackageFolder([string] $Project, [string] $Name) {
    [string] $assets = Join-Path $Root artifacts obj ([IO.Path]::GetFileNameWithoutExtension($Project)) project.assets.json
    [hashtable] $restored = Get-Content -Raw -LiteralPath $assets | ConvertFrom-Json -AsHashtable
    [hashtable] $download = $restored.project.frameworks.Values.downloadDependencies | Where-Object name -Like $Name
    [string] $folder = "$($download.name)/$($download.version.Trim('[', ']').Split(',')[0])".ToLowerInvariant()
    $restored.packageFolders.Keys | Join-Path -ChildPath $folder | Where-Object { Test-Path -LiteralPath $_ } |
        Select-Object -First 1
}

# Copies all that users get of the built module into a folder, in place of what was there.
function Copy-Module([string] $Destination) {
    if (Test-Path -LiteralPath $Destination) {
        Remove-Item -LiteralPath $Destination -Recurse -Force -ErrorAction Stop
    }

    $null = [IO.Directory]::CreateDirectory($Destination)
    foreach ($name in 'bin', 'en-US', 'LICENSE', 'THIRD-PARTY-NOTICES', 'TextCompression.psd1') {
        Copy-Item -LiteralPath (Join-Path $Root $name) -Destination $Destination -Recurse -ErrorAction Stop
    }
}
