<#
.SYNOPSIS
Runs Pester tests against the built module. Start it in a new process, as build.ps1 Test does.
#>
param(
    [string[]] $Path = $PSScriptRoot,
    [string[]] $ExcludeTag = @(),
    [string] $ResultPath
)

Import-Module "$PSScriptRoot/../../build/Tools.psm1"
Import-Module (Join-Path (Get-PackageFolder Codecs.Tests.csproj Pester) tools Pester.psd1)

$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.Exit = $true
$configuration.Filter.ExcludeTag = $ExcludeTag
if ($ResultPath) {
    $configuration.TestResult.Enabled = $true
    $configuration.TestResult.OutputFormat = 'JUnitXml'
    $configuration.TestResult.OutputPath = $ResultPath
}

Invoke-Pester -Configuration $configuration
