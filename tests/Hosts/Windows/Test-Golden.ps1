<#
.SYNOPSIS
Runs the golden files' checker on the runtime of this PowerShell, for a system that has no other .NET.
#>
[string] $root = Convert-Path "$PSScriptRoot/../../.."
[Reflection.Assembly] $checker = [Reflection.Assembly]::LoadFrom("$root/artifacts/bin/GoldenTool/release/TextCompression.Tools.dll")
exit $checker.EntryPoint.Invoke($null, (, [string[]] ('check', "$root/tests/Golden")))
