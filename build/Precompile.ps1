<#
.SYNOPSIS
Adds ReadyToRun copies of the module's assemblies, so that a short script does not spend its time in the JIT.

.DESCRIPTION
Native code suits one system, processor and major runtime, so it goes into a folder named after this PowerShell's.
The loader takes the portable assemblies wherever that name does not match.
#>
param(
    [Parameter(Mandatory)] [string] $Folder,

    # Removes the copies that are out of date, and makes no new ones.
    [switch] $RemoveOnly
)

[string] $native = Join-Path $Folder "$([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)-net$([Environment]::Version.Major)"
[IO.FileInfo[]] $assemblies = Get-ChildItem -LiteralPath $Folder -Filter *.dll | Where-Object Name -NE TextCompression.Loader.dll

# A copy carries its original's time stamp. One left over from an older build would be loaded in place of the new code.
Get-ChildItem -LiteralPath $Folder -Directory | Get-ChildItem -File |
    Where-Object { $_.LastWriteTimeUtc -ne [IO.File]::GetLastWriteTimeUtc((Join-Path $Folder $_.Name)) } |
    Remove-Item
[IO.FileInfo[]] $missing = $assemblies | Where-Object { -not (Test-Path -LiteralPath (Join-Path $native $_.Name)) }
if ($RemoveOnly -or -not $missing -or [Environment]::Version.Major -ne 10) {
    return
}

$null = dotnet restore "$PSScriptRoot/Precompiler.proj" --verbosity quiet
if ($LASTEXITCODE) {
    Write-Warning 'The ReadyToRun compiler could not be restored. The module works without it, and its first call is slower.'
    return
}

[string] $compiler = Join-Path (Get-PackageFolder Precompiler.proj Microsoft.NETCore.App.Crossgen2.*) tools crossgen2
[string[]] $references = $Folder, [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory(), $PSHOME |
    ForEach-Object { "--reference=$(Join-Path $_ *.dll)" }
$null = New-Item -ItemType Directory -Force $native
foreach ($assembly in $missing) {
    [string] $copy = Join-Path $native $assembly.Name
    [string[]] $output = & $compiler $assembly.FullName --out $copy --optimize @references 2>&1

    # It only warns of references that it cannot find, and then compiles next to nothing.
    if ($LASTEXITCODE -or $output -match 'No files matching') {
        throw "Precompiling $($assembly.Name) failed: $output"
    }

    [IO.File]::SetLastWriteTimeUtc($copy, $assembly.LastWriteTimeUtc)
}
