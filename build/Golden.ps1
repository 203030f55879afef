<#
.SYNOPSIS
Adds the missing golden files, and lists what is new in the public surface. It never rewrites a file or removes a line.
#>
[string] $root = Split-Path $PSScriptRoot
[string] $listing = Join-Path $root tests Golden surface.txt

Invoke-Compiler tests/GoldenTool
Invoke-DotNet "$root/artifacts/bin/GoldenTool/release/TextCompression.Tools.dll" add "$root/tests/Golden"

& "$PSScriptRoot/Build.ps1" -Framework net8.0 -NoPrecompile
[string[]] $facts = @(Get-Content -LiteralPath $listing) + (Invoke-CleanPowerShell '-File', "$root/tests/Pester/Get-Surface.ps1")
[IO.File]::WriteAllLines($listing, [Collections.Generic.SortedSet[string]]::new($facts, [StringComparer]::Ordinal))
