# What a scheduled script pays, with nothing loaded or compiled yet.
Copy-Item -LiteralPath "$Corpus/prose/alice29.txt" alice29.txt
Copy-Item -LiteralPath $Mix mix
Copy-Item -LiteralPath $Data.Files('logs')[0] app.log

$Bench.Attempt('The first call', {
    [double[]] $seconds = $Bench.Race(
        { Invoke-Fresh "$Import; `$null = Compress-Text -Text 'WE CHOOSE TO GO TO THE MOON.'" },
        { Invoke-Fresh "$Import; `$null = Compress-Text app.log -Force" },
        { Invoke-Fresh exit })
    [string[]] $inputs = 'a string', 'a log'
    foreach ($index in 0, 1) {
        [double] $added = $seconds[$index] - $seconds[2]
        [string] $detail = "$($Session::Time($added)) more; a bare pwsh $($Session::Time($seconds[2]))"
        $Bench.AtMost("Import-Module and a first Compress-Text of $($inputs[$index])", $added / $seconds[2], 0.4, '×', $detail)
    }
})

$Bench.Attempt('Measure-Compression', {
    [string] $compare = "$Import; foreach (`$row in Measure-Compression alice29.txt) { if (-not `$row.RoundTrip) { exit 1 } }"
    [double[]] $seconds = $Bench.Race({ Invoke-Fresh $compare }, { Invoke-Fresh exit })
    $Bench.Within('A new pwsh that measures every method on alice29', 'a bare pwsh', $seconds, 5)
})

$Bench.Attempt('First and later calls', {
    $Bench.Row('FirstCalls', 'Call', 'First, in a new pwsh', 'Later')
    [string[]] $calls = @(
        'Compress-Text app.log -Force'
        'Expand-Text app.log.tcz -Force'
        'Compress-Text app.log -CompressionLevel Fastest -Force'
        'Compress-Text app.log -CompressionLevel SmallestSize -Force'
        'Compress-Text alice29.txt -Force'
        'Compress-Text mix -Force'
        'Expand-Text mix.tcz -Force'
        "Select-CompressedText $($Data.RareWord()) mix.tcz"
    )
    foreach ($call in $calls) {
        [string] $timed = "$Import; `$clock.Restart(); `$null = $call"
        [double] $first = (1..($Data.IsQuick ? 1 : 3) | ForEach-Object { Measure-Fresh $timed } | Measure-Object Seconds -Minimum).Minimum
        [double] $later = $Bench.Race([scriptblock]::Create($call))[0]
        $Bench.Row('FirstCalls', "``$call``", $Session::Time($first), $Session::Time($later))
    }
})
