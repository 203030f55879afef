<#
.SYNOPSIS
Adds the golden files that tests/Golden/golden.txt lists and that do not exist yet. It never rewrites one.
#>
[string] $root = Split-Path $PSScriptRoot

Invoke-Compiler tests/GoldenTool
Invoke-DotNet "$root/artifacts/bin/GoldenTool/release/TextCompression.Tools.dll" add "$root/tests/Golden"
