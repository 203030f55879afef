# Strings through the pipeline.
$Bench.Attempt('Lines into GZip', {
    [string[]] $lines = [IO.File]::ReadAllLines($Mix)
    [double[]] $seconds = $Bench.Race(
        { $lines | Compress-Text -Method GZip -DestinationPath (Clear-Name lines.gz) -ThrottleLimit 2 },
        { $lines | Set-Content (Clear-Name lines.txt) })
    $null = Get-CheckedLength lines.gz lines.txt
    $Bench.Faster("mix's lines into -Method GZip", 'Set-Content', (Get-Length $Mix), $seconds, 1)
})

$Bench.Attempt('A 1 KB string', {
    [string] $text = [IO.File]::ReadAllText($Mix).Substring(0, 1KB)
    [double[]] $seconds = $Bench.Race(
        { Compress-Text -Text $text | Expand-Text },
        { Compress-Text -Text $text -Method GZip | Expand-Text })
    Assert-Equal $text (Compress-Text -Text $text | Expand-Text)
    $Bench.Within('A 1 KB string by default, there and back', '-Method GZip', $seconds, 5)
})

$Bench.Attempt('100,000 records', {
    [string[]] $lines = $Data.Files('records') | ForEach-Object { [IO.File]::ReadAllLines($_) }

    # Pairs of lines from all over the files: the first of each to train on, and the second to compress.
    [int] $count = $Data.Scaled(100000)
    [int[]] $pairs = foreach ($index in 0..($count - 1)) { 2 * [math]::Floor($index / $count * ($lines.Count -shr 1)) }
    [string[]] $records = foreach ($pair in $pairs) { $lines[$pair + 1] }
    $table = $lines[$pairs] | New-CodeTable
    [object[]] $packed = $records | Compress-Text -PerRecord -CodeTable $table -AsBytes
    Assert-Equal $records ($packed | Expand-Text -PerRecord -CodeTable $table)
    [double[]] $seconds = $Bench.Race(
        { $records | Compress-Text -PerRecord -CodeTable $table -AsBytes | Out-Null },
        { $packed | Expand-Text -PerRecord -CodeTable $table | Out-Null },
        { $records | ForEach-Object { $_ } | Out-Null })
    $Bench.Within('100,000 records, compress', 'ForEach-Object', $seconds[0, 2], 2)
    $Bench.Within('100,000 records, expand', 'ForEach-Object', $seconds[1, 2], 2)
})
