# A 5 GB file made of copies of mix, each step in a new process.
[double] $idle = (Measure-Fresh '').Megabytes
[int] $tenth = [math]::Ceiling(($Data.IsQuick ? 20MB : 5GB) / 10 / (Get-Length $Mix))

# Leaves large.tcz behind, and gives the two runs.
function Measure-RoundTrip([int] $Copies) {
    Move-Item -LiteralPath $Data.Repeat($Mix, $Copies) large -Force
    Measure-Fresh "$Import; `$null = Compress-Text large -ThrottleLimit 2 -Force"
    Measure-Fresh "$Import; `$null = Expand-Text large.tcz -DestinationPath back -ThrottleLimit 2"
    Assert-Same large back
    Remove-Item back
}

function Add-Memory([string] $Work, [psobject] $Run) {
    [string] $detail = "$($Session::Time($Run.Seconds)); an idle pwsh has $([int] $idle) MB"
    $Bench.AtMost("5 GB, memory to $Work", $Run.Megabytes - $idle, 512, ' MB', $detail)
}

$Bench.Attempt('5 GB, there and back', {
    [psobject[]] $small = Measure-RoundTrip $tenth
    [psobject[]] $large = Measure-RoundTrip (10 * $tenth)
    Add-Memory compress $large[0]
    Add-Memory expand $large[1]
    $Bench.Within('5 GB, time to compress', 'a tenth of it', ($large[0].Seconds, $small[0].Seconds), 12)
    $Bench.Within('5 GB, time to expand', 'a tenth of it', ($large[1].Seconds, $small[1].Seconds), 12)
})

$Bench.Attempt('5 GB, read', {
    Add-Memory 'read every line' (Measure-Fresh "$Import; Get-CompressedContent large.tcz -ThrottleLimit 2 | Out-Null")
})

$Bench.Attempt('5 GB, search', {
    [string] $word = $Data.RareWord()
    $run = Measure-Fresh "$Import; @(Select-CompressedText $word large.tcz -ThrottleLimit 2).Count"
    Assert-Equal (10 * $tenth * @(Select-String $word -LiteralPath $Mix).Count) $run.Output
    Add-Memory search $run
})

$Bench.Attempt('5 GB, train', {
    $run = Measure-Fresh "$Import; `$null = New-CodeTable large"
    $Bench.AtMost('5 GB, memory to train a table', $run.Megabytes, 1024, ' MB', "$($Session::Time($run.Seconds)); the whole process")
})
