# Dot-sourced in each test file's BeforeAll.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root TextCompression.psd1
Import-Module "$Root/build/Tools.psm1"
Import-Module $Manifest

# Makes an empty folder the current location, and returns its path.
function Enter-NewFolder {
    $folder = New-Item -ItemType Directory (Join-Path $TestDrive ([IO.Path]::GetRandomFileName()))
    Set-Location -LiteralPath $folder.FullName
    $folder.FullName
}

# Seeded lines that look like a service's log.
function New-LogLines($Count = 200, $Seed = 1) {
    $random = [Random]::new($Seed)
    for ($line = 1; $line -le $Count; $line++) {
        "2026-01-05 08:00:$(10 + $line % 50) INFO request $line from 10.0.0.$($random.Next(250)) took $($random.Next(900)) ms"
    }
}

# Writes such a log, and returns its full path.
function New-LogFile($Name = 'app.log', $Count = 200, $Seed = 1) {
    $path = Join-Path $PWD.ProviderPath $Name
    [IO.File]::WriteAllLines($path, [string[]](New-LogLines $Count $Seed))
    $path
}

function Get-Hash($Path) {
    (Get-FileHash -LiteralPath $Path).Hash
}

# The non-terminating errors of a script block.
function Get-Errors([scriptblock] $Script) {
    $ErrorActionPreference = 'Continue'
    & $Script 2>&1 | Where-Object { $_ -is [Management.Automation.ErrorRecord] }
}

function Get-Warnings([scriptblock] $Script) {
    & $Script 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] }
}

function Get-ErrorId([scriptblock] $Script) {
    Get-Errors $Script | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] }
}

function Get-Names {
    (Get-ChildItem -Force).Name
}

function Skip-UnlessTool($Name) {
    if (-not (Get-Command $Name -CommandType Application -ErrorAction Ignore)) {
        Set-ItResult -Skipped -Because "it needs $Name"
    }
}
