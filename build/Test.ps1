<#
.SYNOPSIS
Builds the module, and runs xUnit on the library and Pester on the cmdlets. Its last line gives the totals.
#>
param(
    # Also runs Pester on PowerShell 7.4 and on the netstandard2.0 build, and checks the golden files on .NET 8 and Mono.
    # On Linux it adds Windows under Wine, with Pester and the golden files, and Arm64 under QEMU, with the golden files.
    # It makes the package too, and checks the native code in it.
    [switch] $AllHosts,

    # Counts a skipped test as failed, so that a missing outside tool cannot hide anything.
    [switch] $NoSkip
)

[string] $root = Split-Path $PSScriptRoot
[string] $programs = Join-Path $root artifacts bin
[string] $results = Join-Path $root artifacts test-results
[bool] $hasEmulators = $AllHosts -and $IsLinux

function New-Run([string] $Name, [string[]] $Command) {
    [pscustomobject]@{ Name = $Name; Command = $Command; Output = @(); ExitCode = 0; Seconds = 0 }
}

function New-PesterRun([string] $Name, [string[]] $Argument, [string[]] $PowerShell = (Get-PowerShellCommand)) {
    New-Run $Name ($PowerShell + '-File', "$root/tests/Pester/Invoke-Suite.ps1", '-ResultPath', "$results/$Name.xml" + $Argument)
}

# The golden files again, on the native code that the module carries for a system.
function New-PrecompiledRun([string] $System, [string[]] $Start) {
    New-Run "golden-precompiled-$System" ($Start + "$root/bin/net8.0/$System-net10",
        "$programs/GoldenTool/release/TextCompression.Tools.dll", "$root/tests/Golden")
}

# The longest come first. Tests that start other processes are slow and say little about their host, so they run once.
function Get-Run {
    [string[]] $onWindows = 'bash', "$root/tests/Hosts/Windows/wine-run" + (Get-PowerShellCommand "$programs/Windows/host/pwsh.exe")
    if ($hasEmulators) {
        New-PesterRun pester-windows @() $onWindows
    }

    New-PesterRun pester-processes '-Tag', 'Process'
    New-Run xunit 'dotnet', "$programs/Codecs.Tests/release/TextCompression.Tests.dll", '-noLogo',
        '-result-junit', "$results/xunit.xml"
    New-PesterRun pester '-ExcludeTag', 'Process'
    if (Test-Path -LiteralPath "$root/bin/net8.0/$(Get-SystemName)-net10") {
        New-PrecompiledRun (Get-SystemName) 'dotnet', "$programs/Precompiled/release/Precompiled.dll"
    }

    if ($AllHosts) {
        New-PesterRun package '-Path', "$root/tests/Hosts/Package.Tests.ps1"

        # The SDK has no Compress-Archive. That script module comes from this PowerShell, through the inherited PSModulePath.
        New-PesterRun pester-7.4 '-ExcludeTag', 'Process' (Get-PowerShellCommand "$programs/PowerShell74/host/pwsh")
        New-PesterRun pester-netstandard2.0 '-ExcludeTag', 'Process', '-Framework', 'netstandard2.0'
        New-Run golden-mono 'mono', "$programs/Golden/netstandard2.0/TextCompression.Tools.dll", 'check', "$root/tests/Golden"
        New-Run golden-net8.0 "$programs/Golden/net8.0/TextCompression.Tools", 'check', "$root/tests/Golden"
    }

    if ($hasEmulators) {
        foreach ($runtime in 'net8.0', 'net10.0') {
            New-Run "golden-arm64-$runtime" 'bash', "$root/tests/Hosts/Arm64/qemu-arm64",
                "$programs/Arm64/$runtime/TextCompression.Tools", 'check', "$root/tests/Golden"
        }

        New-PrecompiledRun linux-arm64 'bash', "$root/tests/Hosts/Arm64/qemu-arm64",
            "$programs/Precompiled/release_linux-arm64/Precompiled"
        New-PrecompiledRun win-x64 'bash', "$root/tests/Hosts/Windows/wine-run",
            "$programs/Precompiled/release_win-x64/Precompiled.exe"
        New-Run golden-windows ($onWindows + '-File', "$root/tests/Hosts/Windows/Test-Golden.ps1")
    }
}

# Runs as many at once as there are processors, and emits each as it ends.
function Invoke-Run([object[]] $Runs) {
    $Runs | ForEach-Object -ThrottleLimit ([Environment]::ProcessorCount) -Parallel {
        [string] $program, [string[]] $arguments = $_.Command
        [Diagnostics.Stopwatch] $watch = [Diagnostics.Stopwatch]::StartNew()
        if (Get-Command $program -ErrorAction Ignore) {
            $_.Output = [string[]] @(& $program @arguments 2>&1)
            $_.ExitCode = $LASTEXITCODE
        }
        else {
            $_.Output = @("The program $program is missing.")
        }

        $_.Seconds = [int] $watch.Elapsed.TotalSeconds
        $_
    }
}

# A run reports in a JUnit file, or else in its last line.
function Measure-Run($Run) {
    [hashtable] $count = @{ Passed = 0; Failed = 0; Skipped = 0 }
    [string] $file = Join-Path $results "$($Run.Name).xml"
    if (Test-Path -LiteralPath $file) {
        # Pester leaves the file unfinished where a message holds a control character.
        foreach ($case in (Select-Xml //testcase -LiteralPath $file -ErrorAction Continue).Node) {
            $count[($case['failure'] -or $case['error']) ? 'Failed' : $case['skipped'] ? 'Skipped' : 'Passed']++
        }
    }
    elseif ($Run.Output -and $Run.Output[-1] -match $totalsLine) {
        $count.Passed, $count.Failed = [int] $Matches[1], [int] $Matches[2]
    }

    # A crash, or a test file that does not load, leaves no failed test behind.
    if (-not $count.Failed -and ($Run.ExitCode -or -not $count.Passed)) {
        Write-Warning "The $($Run.Name) run broke off or ran no test."
        $count.Failed = 1
    }

    $count
}

trap {
    $_ | Out-Host
    Write-Output '0 passed, 1 failed'
    exit 1
}

$null = & "$PSScriptRoot/$($AllHosts ? 'Package' : 'Build').ps1"
Invoke-Compiler tests/Codecs
Invoke-Compiler tests/Hosts/Precompiled
if ($AllHosts) {
    Invoke-Compiler tests/Hosts/PowerShell74
    Invoke-Compiler tests/Hosts/Golden
}

if ($hasEmulators) {
    Invoke-Compiler tests/Hosts/Windows
    Invoke-Compiler tests/Hosts/Arm64
    'linux-arm64', 'win-x64' | ForEach-Object { Invoke-Compiler tests/Hosts/Precompiled '--runtime', $_, '--self-contained' }
}

Remove-Item -LiteralPath $results -Recurse -ErrorAction Ignore
$null = New-Item -ItemType Directory $results

[string] $totalsLine = '^(\d+) passed, (\d+) failed$'
[int] $passed, [int] $failed, [int] $skipped = 0, 0, 0
Write-Output 'The tests run side by side, and each part is shown when it ends.'
Invoke-Run (Get-Run) | ForEach-Object {
    [hashtable] $count = Measure-Run $_
    Write-Output '' "== $($_.Name): $($count.Failed) of $($count.Passed + $count.Failed) failed, in $($_.Seconds) s"
    $_.Output -notmatch $totalsLine
    $passed += $count.Passed
    $failed += $count.Failed
    $skipped += $count.Skipped
}

if ($skipped) {
    Write-Warning "$skipped tests were skipped; the files in $results say what each one needs."
    $failed += $NoSkip ? $skipped : 0
}

Write-Output "$passed passed, $failed failed"
exit [int]($failed -gt 0)
