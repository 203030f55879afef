<#
.SYNOPSIS
Runs Pester tests against the built module. Start it in a new process, as build.ps1 Test does.
#>
param(
    [string[]] $Path = $PSScriptRoot,
    [string[]] $Tag = @(),
    [string[]] $ExcludeTag = @(),

    # The build to load, here and in the processes that the tests start.
    [ValidateSet('net8.0', 'netstandard2.0')]
    [string] $Framework,

    [string] $ResultPath
)

# Through -File a list arrives as one string.
$Tag, $ExcludeTag = @($Tag -split ',' -ne ''), @($ExcludeTag -split ',' -ne '')
if ($IsWindows -and [Console]::IsOutputRedirected) {
    [Console]::OutputEncoding = [Text.UTF8Encoding]::new()
}

if ($Framework) {
    $env:TEXTCOMPRESSION_FRAMEWORK = $Framework
}

Import-Module "$PSScriptRoot/../../build/Tools.psm1"
Import-Module (Join-Path (Get-PackageFolder Codecs.Tests.csproj Pester) tools Pester.psd1)

# A test for another system is left out, so that a skip always means a missing tool.
function Get-ForeignTag {
    if (-not $IsLinux) { 'Linux' }
    if (-not $IsWindows) { 'Windows' }
    elseif (Test-Path HKLM:/Software/Wine) { 'NotWine' }
}

$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.Exit = $true
$configuration.Filter.Tag = $Tag
$configuration.Filter.ExcludeTag = $ExcludeTag + (Get-ForeignTag)
if ($ResultPath) {
    $configuration.TestResult.Enabled = $true
    $configuration.TestResult.OutputFormat = 'JUnitXml'
    $configuration.TestResult.OutputPath = $ResultPath
}

Write-Output "PowerShell $($PSVersionTable.PSVersion) on $([Runtime.InteropServices.RuntimeInformation]::FrameworkDescription)"
Invoke-Pester -Configuration $configuration
