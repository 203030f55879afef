# Peak memory, each figure from a new process.
[double] $idle = (Measure-Fresh '').Megabytes

function Measure-Level([string] $Level, [string] $Name, [string] $Path, [int] $Threads, [int] $Goal) {
    [string] $file = Split-Path -Leaf $Path
    [double[]] $peaks = "Compress-Text $file -CompressionLevel $Level", "Expand-Text $file.tcz -DestinationPath back" |
        ForEach-Object { (Measure-Fresh "$Import; `$null = $_ -ThrottleLimit $Threads -Force").Megabytes - $idle }
    Assert-Same $Path back
    [string] $detail = '{0:N0} MB to compress and {1:N0} MB to expand, with -ThrottleLimit {2}' -f $peaks[0], $peaks[1], $Threads
    $Bench.AtMost("$Level on $Name, memory a thread", [math]::Max($peaks[0], $peaks[1]) / $Threads, $Goal, ' MB', $detail)
}

$Bench.Attempt('Optimal on logs', { Measure-Level Optimal '10× mix' $Data.Repeat($Mix, 10) 1 256 })
$Bench.Attempt('Optimal on prose', { Measure-Level Optimal '2× gcide' $Data.Repeat($Data.Gcide(), 2) 1 256 })
$Bench.Attempt('SmallestSize', { Measure-Level SmallestSize '3× mix' $Data.Repeat($Mix, 3) 2 512 })

$Bench.Attempt('A folder', {
    Copy-Item -LiteralPath $Data.Files('admin') -Destination (New-Item -ItemType Directory admin)
    $null = New-Item -ItemType Directory packed, expanded
    [double[]] $peaks = 'Compress-Text admin/* packed', 'Expand-Text packed/* expanded' |
        ForEach-Object { (Measure-Fresh "$Import; `$null = $_ -ThrottleLimit 2").Megabytes - $idle }
    Get-ChildItem admin | ForEach-Object { Assert-Same $_.FullName "expanded/$($_.Name)" }
    [string] $detail = '{0:N0} MB to compress and {1:N0} MB to expand, with -ThrottleLimit 2' -f $peaks[0], $peaks[1]
    $Bench.AtMost('Optimal on all of admin, memory a thread', [math]::Max($peaks[0], $peaks[1]) / 2, 256, ' MB', $detail)
})

$Bench.Attempt('Training', {
    # Random bytes have the most contexts and phrases that a sample can have.
    [byte[]] $noise = [byte[]]::new($Data.Scaled(32MB))
    [Random]::new(1).NextBytes($noise)
    [IO.File]::WriteAllBytes('noise', $noise)
    Copy-Item -LiteralPath $Data.Gcide() gcide
    [string] $methods = $Session::TrainableMethods -join "', '"
    foreach ($sample in 'gcide', 'noise') {
        $run = Measure-Fresh "$Import; foreach (`$method in '$methods') { `$null = New-CodeTable $sample -Method `$method }"
        $Bench.AtMost("Training every method in turn on $sample, memory", $run.Megabytes, 1024, ' MB', 'the whole process')
    }
})
