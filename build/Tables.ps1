<#
.SYNOPSIS
Rebuilds the built-in tables from their samples.

.DESCRIPTION
Stored data names these tables by number, so a table that exists is never replaced: the task checks that it comes out
the same, and writes only a missing one.

English is trained on two public-domain books, the Jargon File 4.4.7 and Ambrose Bierce's The Devil's Dictionary, as
Debian's dict-jargon and dict-devil install them. Numbers is trained on seeded columns. SourceCode is trained on this
project's src/ and build/ as they stand in one tree of its git history.
#>
param(
    # The folder that holds jargon.dict.dz and devil.dict.dz.
    [string] $Books = '/usr/share/dictd'
)

[string] $root = Split-Path $PSScriptRoot
[string] $folder = Join-Path $root src Codecs Methods Tables

# The running prose of the books, a paragraph a string, without their indents and cross-reference marks.
function Get-Paragraph {
    foreach ($book in 'jargon', 'devil') {
        [string] $text = [Text.Encoding]::UTF8.GetString((Expand-Text -LiteralPath "$Books/$book.dict.dz" -AsBytes))
        $text -split '\n\s*\n' -replace '[{}]' -replace '[\u201C\u201D]', '"' -replace '[\u2018\u2019]', "'" -replace '\s+', ' ' |
            ForEach-Object Trim |
            Where-Object { $_.Length -ge 80 -and ($_ -creplace '[^a-z ]').Length -ge 0.88 * $_.Length }
    }
}

# Whole texts have line ends of both kinds, so the paragraphs take turns.
function Get-WrappedText([string[]] $Paragraph) {
    [int] $number = 0
    foreach ($text in $Paragraph) {
        [string] $break = $number++ % 2 ? "`r`n" : "`n"
        ($text -replace '(.{1,64})(?: |$)', "`$1$break") + $break
    }
}

function Get-NumberRow {
    [Random] $random = [Random]::new(1983)
    foreach ($row in 1..6000) {
        [string[]] $values = foreach ($column in 1..6) {
            [double] $value = [Math]::Floor([Math]::Pow(10, 1 + 5 * $random.NextDouble())) * ($random.Next(8) ? 1 : -1)
            [string] $format = '0', '0', '0', '0.0', '0.00', '0.0000', '0.000E+00' | Select-Object -Index $random.Next(7)
            ($format -eq '0' ? $value : $value / 100).ToString($format, [cultureinfo]::InvariantCulture)
        }

        [string] $line = switch ($row % 8) {
            0 { $values -join "`t" }
            1 { -join $values.PadLeft(12) }
            { $_ -in 2, 3 } { $values -join ' ' }
            default { $values -join ',' }
        }
        $line + ($row % 3 ? "`n" : "`r`n")
    }
}

function Get-SourceFile {
    [string] $tree = '99c458d0b738c0fe652e0cd20155d83af1cee41b'
    [int] $number = 0
    foreach ($path in git -C $root ls-tree -r --name-only $tree src build | Where-Object { $_ -match '\.(cs|ps1)$' }) {
        (git -C $root show "${tree}:$path") -join ($number++ % 2 ? "`r`n" : "`n")
    }
}

function Confirm-Table([string] $Name, [string] $Method, [string[]] $Sample, [string] $Level = 'Optimal') {
    [string] $path = Join-Path $folder "$Name.$Method.tctable"
    [byte[]] $bytes = ($Sample | New-CodeTable -Method $Method -CompressionLevel $Level).Bytes
    if (-not (Test-Path -LiteralPath $path)) {
        [IO.File]::WriteAllBytes($path, $bytes)
        Write-Output "$Name for $Method was written."
    }
    elseif ([Linq.Enumerable]::SequenceEqual($bytes, [IO.File]::ReadAllBytes($path))) {
        Write-Output "$Name for $Method is reproduced."
    }
    else {
        throw "$Name for $Method comes out differently, so its sample or the training has changed. The stored table stands."
    }
}

& "$PSScriptRoot/Build.ps1" -Framework net8.0 -NoPrecompile
Import-Module "$root/TextCompression.psd1"

[string[]] $paragraphs = Get-Paragraph
[hashtable] $samples = @{ English = Get-WrappedText $paragraphs; Numbers = Get-NumberRow; SourceCode = Get-SourceFile }
foreach ($name in 'English', 'Numbers', 'SourceCode') {
    Confirm-Table $name Huffman $samples[$name]
    Confirm-Table $name ChansonPang $samples[$name]
}

# Records are sentences. The smaller model keeps the module small and its first call short.
Confirm-Table English ContextModel ($paragraphs -csplit '(?<=[a-z]{2}[.?!]) (?=[A-Z])') -Level Fastest
