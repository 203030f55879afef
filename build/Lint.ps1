<#
.SYNOPSIS
Builds every project with the .NET analyzers and nullable warnings as errors, and checks the formatting.
#>
param(
    # Corrects the formatting instead of only checking it.
    [switch] $Fix
)

[string] $solution = Join-Path (Split-Path $PSScriptRoot) TextCompression.slnx
if ($Fix) {
    Invoke-DotNet format $solution
}

Invoke-Compiler TextCompression.slnx '-p:Lint=true', '--no-incremental'
Invoke-DotNet format $solution --verify-no-changes --no-restore
