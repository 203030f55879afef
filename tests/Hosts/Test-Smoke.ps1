<#
.SYNOPSIS
Tries each cmdlet of the built module once, and stops at the first wrong answer.

.DESCRIPTION
The Pester suite is written for PowerShell 7. This script keeps to the syntax of Windows PowerShell 5.1, and to ASCII.
#>
$ErrorActionPreference = 'Stop'
$root = Split-Path (Split-Path $PSScriptRoot)
Import-Module (Join-Path $root TextCompression.psd1)

function Assert-Equal([string] $Check, $Expected, $Actual) {
    if (-not [string]::Equals("$Expected", "$Actual")) {
        throw "$Check gave '$Actual', and should give '$Expected'."
    }
}

$folder = New-Item -ItemType Directory (Join-Path ([IO.Path]::GetTempPath()) ([IO.Path]::GetRandomFileName()))
Push-Location -LiteralPath $folder.FullName
try {
    $lines = 1..500 | ForEach-Object { "request $_ from K$([char]0xF6)ln took $($_ * 37 % 900) ms" }
    $text = $lines -join "`n"
    foreach ($method in (Get-CompressionMethod).Name) {
        Assert-Equal $method $text ($text | Compress-Text -Method $method | Expand-Text)
    }

    $lines | Set-Content app.log -Encoding Unicode
    $original = [Convert]::ToBase64String([IO.File]::ReadAllBytes((Convert-Path app.log)))
    $null = Compress-Text app.log -RemoveSource
    Assert-Equal -RemoveSource $false (Test-Path app.log)
    Assert-Equal Test-CompressedText $true (Test-CompressedText app.log.tcz)
    Assert-Equal Get-CompressedContent $lines[-1] (Get-CompressedContent app.log.tcz -Tail 1)
    Assert-Equal Select-CompressedText 42 (Select-CompressedText 'request 42 ' app.log.tcz).LineNumber
    Assert-Equal Expand-Text $original ([Convert]::ToBase64String([IO.File]::ReadAllBytes((Expand-Text app.log.tcz).FullName)))

    'one', 'two' | ForEach-Object { $null = $_ | Compress-Text -DestinationPath added.gz -Append }
    Assert-Equal -Append 'one two' (Get-CompressedContent added.gz)
    $null = 'three' | Compress-Text -DestinationPath added.gz -Force
    Assert-Equal -Force three (Get-CompressedContent added.gz)

    $table = $lines | New-CodeTable
    $record = $lines[0] | Compress-Text -PerRecord -CodeTable $table -AsBase64
    Assert-Equal New-CodeTable $lines[0] ($record | Expand-Text -PerRecord -CodeTable $table)
    Assert-Equal Get-CodeTable 3 @(Get-CodeTable -Text abca).Count
    Assert-Equal Trace-Compression 4 @(Trace-Compression -Text abca).Count

    Measure-Compression app.log -Method Huffman, Zstd | Export-CompressionReport report.html
    Assert-Equal Export-CompressionReport $true (Select-String Huffman report.html -Quiet)
    Assert-Equal Get-Help $true ((Get-Help Expand-Text).Synopsis -like 'Expands *')
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder.FullName -Recurse -Force
}

Write-Output "The module works in PowerShell $($PSVersionTable.PSVersion)."
