<#
.SYNOPSIS
Runs one group of the cmdlets' benchmark in the scratch folder, and holds what the groups share. build/Bench.ps1 starts it.
#>
param([string] $Harness, [string] $Group, [string] $Root, [string] $Corpus, [string] $Quick)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
$env:POWERSHELL_TELEMETRY_OPTOUT = 1
$env:TEXTCOMPRESSION_MANIFEST = Join-Path $Root TextCompression.psd1
Import-Module "$Root/build/Tools.psm1", $env:TEXTCOMPRESSION_MANIFEST
$null = [Reflection.Assembly]::LoadFrom($Harness)

[type] $Tool = 'TextCompression.Benchmarks.Harness.Tool'
[type] $Session = 'TextCompression.Benchmarks.Harness.Session'
$Data = [TextCompression.Benchmarks.Harness.Inputs]::new($Root, $Corpus, [bool]::Parse($Quick))
$Bench = $Session::new($Group, $Data)
[string] $Mix = $Data.Mix()
[string] $Import = 'Import-Module $env:TEXTCOMPRESSION_MANIFEST'
[string[]] $PowerShell = Get-PowerShellCommand

function Get-Length([string] $Path) {
    [IO.FileInfo]::new($Path).Length
}

# Frees a name for output. To replace a file we wait for the disk, which no peer does, so the races write new files.
function Clear-Name([string] $Path) {
    [IO.File]::Delete($Path)
    $Path
}

function Assert-Same([string] $Original, [string] $Expanded) {
    $Data.GetType()::CheckSame($Original, $Expanded)
}

function Assert-Equal([string[]] $Expected, [string[]] $Actual) {
    if (-not $Expected -or -not [Linq.Enumerable]::SequenceEqual($Expected, [string[]] @($Actual))) {
        throw 'The result differs from what it should be.'
    }
}

# The length of a compressed file, once it has given its original back.
function Get-CheckedLength([string] $Path, [string] $Original) {
    $null = Expand-Text -LiteralPath $Path -DestinationPath checked -Force
    Assert-Same $Original checked
    Get-Length $Path
}

# Runs a script in a new PowerShell, and gives what it printed.
function Invoke-Fresh([string] $Script) {
    $Tool::Run($PowerShell + '-Command' + "`$ErrorActionPreference = 'Stop'; $Script")
}

# The same, giving the process's peak memory in MB, the script's own time and its output.
# The figures go straight to the console, since loading PowerShell's formatter would make an idle process look larger.
function Measure-Fresh([string] $Script) {
    [string[]] $lines = (Invoke-Fresh @"
`$clock = [Diagnostics.Stopwatch]::StartNew()
$Script
[Console]::WriteLine(`$clock.Elapsed.Ticks)
[Console]::WriteLine([Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64)
"@).Trim() -split '\r?\n'
    [pscustomobject]@{
        Megabytes = [long] $lines[-1] / 1MB
        Seconds   = [timespan]::FromTicks($lines[-2]).TotalSeconds
        Output    = $lines | Select-Object -SkipLast 2
    }
}

Set-Location -LiteralPath $Data.Scratch
[Environment]::CurrentDirectory = $Data.Scratch
. "$PSScriptRoot/$Group.ps1"
[bool] $isTool = [IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet'
$Bench.Save("PowerShell $($PSVersionTable.PSVersion)$($isTool ? ' as a .NET tool' : '')")
