<#
.SYNOPSIS
Builds the module, then compresses, expands and compares methods on a file.
#>
param(
    # The file to try, which is only read. The default is a small sample log.
    [string] $Path
)

[string[]] $file = $Path ? (Resolve-Path -LiteralPath $Path).ProviderPath : @()
& "$PSScriptRoot/Build.ps1" -Framework net8.0
Invoke-CleanPowerShell (@('-File', "$PSScriptRoot/Tour.ps1") + $file)
exit $LASTEXITCODE
