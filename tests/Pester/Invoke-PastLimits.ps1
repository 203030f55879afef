<#
.SYNOPSIS
Passes each limit in docs/limits.md, and reports as JSON how that failed. Limits.Tests.ps1 runs it with a heap of 1 GB.
#>
param([Parameter(Mandatory)] [string] $Folder)

. "$PSScriptRoot/Support.ps1"
Set-Location -LiteralPath $Folder
$ErrorActionPreference = 'Stop'

function Get-Bytes([string] $Hex) {
    , [Convert]::FromHexString($Hex -replace ' ')
}

# Joins copies of a small frame. Only the first frame's length can be seen before decoding.
function New-Bomb([string] $Name, [string] $Text, [int] $Copies) {
    [byte[]] $frame = Compress-Text -Text $Text -Method Zstd -CompressionLevel Fastest -AsBytes
    [IO.File]::WriteAllBytes("$PWD/$Name", $frame * $Copies)
}

New-Bomb lines.zst (('a' * 1023 + "`n") * 8KB) -Copies 2KB
New-Bomb one-line.zst ('a' * 8MB) -Copies 256

[string] $block = '89 54 43 5A 01 00'
[string] $past32MB, [string] $past64MB = '81 80 80 10', '81 80 80 20'

# Each of these blocks declares 32 MB of ContextMixing, which would take many seconds to decode.
[IO.File]::WriteAllBytes("$PWD/declared.tcz", (Get-Bytes ("$block 54 80 80 80 10 01 00 AA 00 00 00 00" * 17)))

# These declare one byte, and 64 MB of ContextMixing on the way to it: as a second stage, and inside Auto's own list.
[string] $stages = '05 01 54 80 80 80 20'
[byte[]] $inner = Get-Bytes "$block $stages 01 00 AA 00 00 00 00"
[byte[]] $nested = Get-Bytes "$block 0E 01 08 00 $stages AA 00 00 00 00"

[byte[]] $zip = [IO.File]::ReadAllBytes("$Root/tests/Golden/Standard/prose.zip")
[int] $directory = [BitConverter]::ToInt32($zip, $zip.Length - 6)
[BitConverter]::GetBytes([int] 1GB).CopyTo($zip, $directory + 24)

$cases = [ordered]@{
    'block' = { Expand-Text -InputObject (Get-Bytes "$block 02 $past32MB 00 00 00 00 00 00") }
    'payload' = { Expand-Text -InputObject (Get-Bytes "$block 02 01 $past64MB 00 00 00 00 00") }
    'stage' = { Expand-Text -InputObject (Get-Bytes "$block 03 01 02 $past64MB 00 00 00 00 00 00") }
    'chain' = { Expand-Text -InputObject (Get-Bytes "$block $('03 00' * 8) 02 00 00 00 00 00 00 00") }
    'chain to write' = { Compress-Text -Text a -Method (@('Stored') * 9 -join '+') }
    'index' = { Get-CompressedContent -InputObject (Get-Bytes '8954435A01 80 FFFFFFFF07 13000000 00000000') -Tail 1 }
    'Zstandard window' = { Expand-Text -InputObject (Get-Bytes '28 B5 2F FD 00 A0 01 00 00') }
    'xz window' = { Expand-Text -InputObject (Get-Bytes 'FD377A585A00 0001 6922DE36 02 00 21 01 24 000000 5E1FC7F9') }
    'table file' = {
        [IO.File]::WriteAllBytes("$PWD/large.tctable", [byte[]]::new(16MB + 1))
        Compress-Text -Text a -CodeTable large.tctable
    }
    'table in memory' = { Compress-Text -Text a -CodeTable ([byte[]]::new(16MB + 1)) }
    'record' = { Expand-Text -InputObject (Get-Bytes "$past32MB 00") -PerRecord -Method Lzss }
    'record to write' = { Compress-Text -InputObject ([byte[]]::new(32MB + 1)) -PerRecord }
    '.tcz in memory' = { Expand-Text declared.tcz -AsBytes }
    '.tcz as a string' = { Expand-Text -InputObject ([IO.File]::ReadAllBytes("$PWD/declared.tcz")) }
    '.tcz under -Raw' = { Get-CompressedContent declared.tcz -Raw }
    '.tcz to a file' = { Expand-Text declared.tcz -DestinationPath declared.out -MaxBytes 1MB }
    'inner stage' = { Expand-Text -InputObject $inner -MaxBytes 1KB }
    'inner stage to a file' = { Expand-Text -InputObject $inner -DestinationPath inner.out -MaxBytes 1KB }
    'inner stage under -Salvage' = { Expand-Text -InputObject $inner -Salvage -MaxBytes 1KB }
    'inner stage of lines' = { Get-CompressedContent -InputObject $inner -MaxBytes 1KB }
    'inner stage under -Tail' = { Get-CompressedContent -InputObject ([byte[]]($inner * 2)) -Tail 1 -MaxBytes 1KB }
    'stage inside Auto' = { Expand-Text -InputObject $nested -MaxBytes 1KB }
    'inner stage of a record' = {
        Expand-Text -InputObject (Get-Bytes '01 80 80 80 20 AA') -PerRecord -Method Huffman+ContextMixing -MaxBytes 1KB
    }
    'declared record' = { Expand-Text -InputObject (Get-Bytes '80 80 80 10 AA') -PerRecord -Method ContextMixing -MaxBytes 1KB }
    '.zst in memory' = { Expand-Text -InputObject (Get-Bytes '28 B5 2F FD 80 00 00 00 00 40 01 00 00') }
    '.zip in memory' = { Expand-Text -InputObject $zip }

    'bytes in memory' = { Expand-Text lines.zst -AsBytes -MaxBytes 10MB }
    'string in memory' = { Expand-Text -InputObject ([IO.File]::ReadAllBytes("$PWD/lines.zst")) }
    'text under -Raw' = { Get-CompressedContent lines.zst -Raw }
    'bytes to a file' = { Expand-Text lines.zst -DestinationPath lines.out -MaxBytes 10MB }
    'line to read' = { Get-CompressedContent one-line.zst }
    'line to search' = { Select-CompressedText -Pattern b -Path one-line.zst }
    'record with no length' = { Expand-Text -InputObject ([byte[]]::new(32MB)) -PerRecord -Method Huffman -CodeTable English }
    'stage to write' = {
        Compress-Text -Text ('abc' * 100KB) -Method FixedPoint+FixedPoint+FixedPoint -Option @{ WordBits = 64; GroupSize = 1 }
    }
    'pattern time' = {
        Compress-Text -Text ('a' * 60) -Method Stored | Select-CompressedText -Pattern '^(a+)+\1[^a]' -MatchTimeoutSeconds 0.1
    }
}

# The time is the processor's, so that a busy machine does not change it.
$outcomes = [ordered]@{ HeapBytes = [GC]::GetGCMemoryInfo().TotalAvailableMemoryBytes }
foreach ($name in $cases.Keys) {
    [timespan] $start = [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime
    $failure = try { $null = & $cases[$name] } catch { $_ }
    $outcomes[$name] = @{
        Id = $failure.FullyQualifiedErrorId -replace ',.*'
        Message = $failure.Exception.Message
        Seconds = ([Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime - $start).TotalSeconds
    }
}

$outcomes | ConvertTo-Json
