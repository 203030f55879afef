# Time ranges and merging on generated logs, and the files of version 1 against the release that wrote them.
$env:DOTNET_PROCESSOR_COUNT = 2
[type] $Log = 'TextCompression.Benchmarks.Harness.ServiceLog'
[double] $idle = (Measure-Fresh '').Megabytes

function Add-Memory([string] $Work, [psobject] $Run) {
    [string] $detail = "$($Session::Time($Run.Seconds)); an idle pwsh has $([int] $idle) MB"
    $Bench.AtMost($Work, $Run.Megabytes - $idle, 512, ' MB', $detail)
}

$Bench.Attempt('One hour of a month', {
    $null = $Log::Write('month', $Data.Scaled(1GB), 1), $Log::Write('days', $Data.Scaled(100MB), 1)
    $null = Compress-Text month, days -ThrottleLimit 2
    Remove-Item month

    # An hour may lie in one block of one file and in two of the other, so those of a whole day are added up.
    [hashtable[]] $hours = ($Data.IsQuick ? 0..1 : 24..47) | ForEach-Object {
        [datetime] $start = $Log::Start.AddHours($_)
        @{ After = $start; Before = $start.AddHours(1); ThrottleLimit = 2; ReadCount = 0 }
    }

    foreach ($hour in $hours) {
        Assert-Equal (Get-CompressedContent days @hour) (Get-CompressedContent month.tcz @hour)
    }

    [double[]] $seconds = $Bench.Race(
        { foreach ($hour in $hours) { $null = Get-CompressedContent month.tcz @hour } },
        { foreach ($hour in $hours) { $null = Get-CompressedContent days.tcz @hour } })
    $Bench.Within('One hour of a month-long 1 GB log', 'of 100 MB', $seconds.ForEach({ $_ / $hours.Count }), 1.5)
})

# Files that are joined are one file. The pattern has no literal and the range holds every line, so no block is spared.
$Bench.Attempt('5 GB, search by time', {
    $run = Measure-Fresh "$Import; @(Select-CompressedText '^\d{5}' '$($Data.Repeat('month.tcz', 5))' -After 2000-01-01).Count"
    Assert-Equal 0 $run.Output
    Add-Memory '5 GB, memory to search every line by time' $run
})

$Bench.Attempt('1,000 files, merge', {
    $null = New-Item -ItemType Directory servers, packed
    [long] $lines = (1..1000 | ForEach-Object { $Log::Write("servers/$_.log", $Data.Scaled(1MB), $_) } | Measure-Object -Sum).Sum
    $null = Compress-Text servers/* packed -ThrottleLimit 2
    Remove-Item servers -Recurse
    $run = Measure-Fresh "$Import; (Get-CompressedContent packed/* -Merge -ReadCount 1000 | Measure-Object Count -Sum).Sum"
    Assert-Equal $lines $run.Output
    Add-Memory '1,000 files of 1 MB from the same hour, memory to merge' $run
})

$Bench.Attempt('Version 1 files of admin', {
    [string] $release = "Import-Module '$([TextCompression.Benchmarks.Harness.Release]::Manifest())'"
    Copy-Item -LiteralPath $Data.Files('admin') -Destination (New-Item -ItemType Directory admin)
    $null = New-Item -ItemType Directory old
    $null = Invoke-Fresh "$release; `$null = Compress-Text admin/* old"

    # One process cannot load both, so each prints its lines and its times. They take turns twice.
    [string] $search = {
        foreach ($round in 1..4) {
            $clock = [Diagnostics.Stopwatch]::StartNew()
            $lines = @(Select-CompressedText 'deadlock|refused' old/* -WarningAction Ignore).Count
            '{0} {1}' -f $lines, $clock.Elapsed.Ticks
        }
    }
    [string[][]] $rows = @(), @()
    0, 1, 0, 1 | ForEach-Object { $rows[$_] += (Invoke-Fresh "$(($Import, $release)[$_]); $search").Trim() -split '\r?\n' }
    Assert-Equal ($rows[1] -replace ' .*') ($rows[0] -replace ' .*')
    [double[]] $seconds = $rows | ForEach-Object { ([long[]] ($_ -replace '.* ') | Measure-Object -Minimum).Minimum / 1e7 }
    $Bench.Within('Searching the version 1 files of admin', 'version 1.0', $seconds, 1)
})
