<#
.SYNOPSIS
Builds the module, and runs xUnit on the library and Pester on the cmdlets. Its last line gives the totals.
#>
param(
    # Counts a skipped test as failed, so that a missing outside tool cannot hide anything.
    [switch] $NoSkip
)

[string] $root = Split-Path $PSScriptRoot
[string] $results = Join-Path $root artifacts test-results

& "$PSScriptRoot/Build.ps1"
Invoke-Compiler tests/Codecs
Remove-Item -LiteralPath $results -Recurse -ErrorAction Ignore
$null = New-Item -ItemType Directory $results

dotnet "$root/artifacts/bin/Codecs.Tests/release/TextCompression.Tests.dll" -noLogo -result-junit "$results/xunit.xml"
Invoke-CleanPowerShell '-File', "$root/tests/Pester/Invoke-Suite.ps1", '-ResultPath', "$results/pester.xml"

[int] $passed, [int] $failed, [int] $skipped = 0, 0, 0
foreach ($name in 'xunit', 'pester') {
    [string] $file = Join-Path $results "$name.xml"
    [Xml.XmlElement[]] $cases = (Test-Path -LiteralPath $file) ? @((Select-Xml //testcase -LiteralPath $file).Node) : @()
    if (-not $cases) {
        Write-Warning "The $name run ended without results."
        $failed++
    }

    foreach ($case in $cases) {
        if ($case['failure'] -or $case['error']) { $failed++ } elseif ($case['skipped']) { $skipped++ } else { $passed++ }
    }
}

if ($skipped) {
    Write-Warning "$skipped tests were skipped; the output above says what each one needs."
    $failed += $NoSkip ? $skipped : 0
}

Write-Output "$passed passed, $failed failed"
exit [int]($failed -gt 0)
