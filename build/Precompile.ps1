<#
.SYNOPSIS
Adds ReadyToRun copies of the module's assemblies, so that a short script does not spend its time in the JIT.

.DESCRIPTION
Native code suits one system, processor and major runtime, so it goes into a folder named after those, such as win-x64-net10.
The loader takes the portable assemblies where there is no such folder.
#>
param(
    [Parameter(Mandatory)] [string] $Folder,

    # The systems to compile for, as runtime identifiers. With none, it only removes the copies that are out of date.
    [string[]] $System = @(),

    # Fails where the compiler cannot be had, in place of a warning.
    [switch] $Required
)

# SharpCompress is left out: it is larger than these together, and only the readers of xz and bzip2 use a few of its classes.
[string[]] $names = 'TextCompression.Codecs', 'TextCompression.Module', 'ZstdSharp', 'System.IO.Hashing'

# Without inlining from these, each use of a span or a vector is a call, and each generic instantiation is left to the JIT.
# Unlike a version bubble this survives an update of .NET: the runtime compares each inlined body with its own, and compiles
# the method anew where they differ.
[string[]] $inlined = $names + 'System.Private.CoreLib', 'System.Collections', 'System.Linq'

# A copy carries this time. One left over from an older build would be loaded in place of the new code.
function Get-Stamp([string] $FileName) {
    (Join-Path $Folder $FileName), $PSCommandPath | ForEach-Object { [IO.File]::GetLastWriteTimeUtc($_) } |
        Sort-Object | Select-Object -Last 1
}

# Flips AggressiveOptimization on the methods in some rows, by default on those that have it, and returns the rows.
function Switch-Optimization([string] $Path, [int[]] $Rows) {
    [byte[]] $bytes = [IO.File]::ReadAllBytes($Path)
    [Reflection.PortableExecutable.PEReader] $image = [IO.MemoryStream]::new($bytes)
    [Reflection.Metadata.MetadataReader] $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
    [type] $tables = [Reflection.Metadata.Ecma335.MetadataReaderExtensions]
    [int] $rowBytes = $tables::GetTableRowSize($metadata, 'MethodDef')

    # A row starts with four bytes of address and two of flags, of which this is in the high byte (ECMA-335, II.22.26).
    [int] $first = $image.PEHeaders.MetadataStartOffset + $tables::GetTableMetadataOffset($metadata, 'MethodDef') + 5
    [byte] $flag = [int] [Reflection.MethodImplAttributes]::AggressiveOptimization -shr 8
    if (-not $PSBoundParameters.ContainsKey('Rows')) {
        $Rows = (0..($metadata.MethodDefinitions.Count - 1)).Where({ $bytes[$first + $_ * $rowBytes] -band $flag })
    }

    foreach ($row in $Rows) {
        $bytes[$first + $row * $rowBytes] = $bytes[$first + $row * $rowBytes] -bxor $flag
    }

    [IO.File]::WriteAllBytes($Path, $bytes)
    $Rows
}

# The compiler passes over a method that is marked Hot.Loop, so it gets a copy without the marks. They are then put back: the
# runtime keeps the native code of a marked method for good, where it would else swap in slower code to profile it, and it
# optimises the method at once where it has to refuse that code, as on a processor without AVX2.
function Invoke-Precompiler([string] $Name, [string] $Target, [string] $Runtime, [string] $Destination) {
    [string] $unmarked = Join-Path $work "$Name.dll"
    [string] $compiled = Join-Path $work "$Name.native"
    Copy-Item -LiteralPath (Join-Path $Folder "$Name.dll") -Destination $unmarked
    [int[]] $hotLoops = @(Switch-Optimization $unmarked)

    [string] $os, [string] $processor = $Target -split '-'
    [string[]] $arguments = @(
        $unmarked, "--out=$compiled", '--optimize', "--targetos=$($os -eq 'win' ? 'windows' : $os)", "--targetarch=$processor"
        if ($processor -eq 'x64') { '--instruction-set=x86-64-v3' }
        "--non-local-generics-module=$Name"
        $inlined.ForEach({ "--opt-cross-module=$_" })
        "--reference=$(Join-Path $Folder *.dll)", "--reference=$(Join-Path $Runtime *.dll)"
        "--reference=$([psobject].Assembly.Location)"
    )
    [string[]] $output = & $compiler @arguments 2>&1

    # It only warns of references that it cannot find, and then compiles next to nothing.
    if ($LASTEXITCODE -or $output -match 'No files matching') {
        throw "Precompiling $Name for $Target failed: $output"
    }

    $null = Switch-Optimization $compiled $hotLoops
    [IO.File]::SetLastWriteTimeUtc($compiled, (Get-Stamp "$Name.dll"))
    [IO.File]::Move($compiled, (Join-Path ([IO.Directory]::CreateDirectory($Destination)) "$Name.dll"), $true)
}

Get-ChildItem -LiteralPath $Folder -Directory | Get-ChildItem -File |
    Where-Object { $_.LastWriteTimeUtc -ne (Get-Stamp $_.Name) } | Remove-Item
[string[]] $outdated = $System | Where-Object {
    @(Get-ChildItem -LiteralPath $Folder -Directory -Filter "$_-net*" | Get-ChildItem -File).Count -ne $names.Count
}
if (-not $outdated) {
    return
}

[string[]] $restoring = dotnet restore "$PSScriptRoot/Precompiler.proj" --verbosity quiet "-p:Systems=$($outdated -join '+')"
if ($LASTEXITCODE) {
    if ($Required) {
        throw "The ReadyToRun compiler could not be restored: $restoring"
    }

    Write-Warning 'The ReadyToRun compiler could not be restored. The module works without it, and its first call is slower.'
    return
}

[string] $compiler = Join-Path (Get-PackageFolder Precompiler.proj Microsoft.NETCore.App.Crossgen2.*) tools crossgen2
[string] $work = [IO.Directory]::CreateDirectory((Join-Path (Split-Path $PSScriptRoot) artifacts precompile)).FullName
foreach ($target in $outdated) {
    # Each system's own framework, since its code differs from this machine's.
    [string] $pack = Get-PackageFolder Precompiler.proj "Microsoft.NETCore.App.Runtime.$target"
    [IO.DirectoryInfo] $runtime = Get-ChildItem -LiteralPath (Join-Path $pack runtimes $target lib)
    [string] $native = Join-Path $Folder "$target-$($runtime.Name -replace '\.0$')"
    foreach ($name in $names.Where({ -not (Test-Path -LiteralPath (Join-Path $native "$_.dll")) })) {
        Invoke-Precompiler $name $target $runtime.FullName $native
    }
}
