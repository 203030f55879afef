# Searching all of admin, compressed by default, against Select-String on the plain files and ripgrep on zstd -3.
$env:DOTNET_PROCESSOR_COUNT = 2
Copy-Item -LiteralPath $Data.Files('admin') -Destination (New-Item -ItemType Directory admin)
$null = New-Item -ItemType Directory tcz, zst
$null = Compress-Text admin/* tcz
$patterns = [TextCompression.Benchmarks.Harness.SearchPatterns]::new((Get-ChildItem admin).FullName)

# Each gives the number of lines that it finds.
[hashtable] $searchers = @{
    'ours'          = { @(Select-CompressedText $args[0] tcz/* -ThrottleLimit 2 -WarningAction Ignore).Count }
    'Select-String' = { @(Select-String $args[0] admin/*).Count }
    'rg -z -i'      = {
        [int] $count = @(rg --no-config -j 2 -z -i -a -n -e $args[0] zst).Count
        $LASTEXITCODE -le 1 ? $count : $(throw "rg ended with code $LASTEXITCODE.")
    }
}

# The searchers take turns on each pattern and must find as many lines. Gives a table of best times for each pattern.
function Measure-Patterns([string[]] $Patterns, [string[]] $Names, [int] $Rounds) {
    foreach ($pattern in $Patterns) {
        [hashtable] $best = @{ Pattern = $pattern }
        foreach ($name in $Names * ($Data.IsQuick ? 1 : $Rounds)) {
            [Diagnostics.Stopwatch] $clock = [Diagnostics.Stopwatch]::StartNew()
            [int] $lines = & $searchers[$name] $pattern
            $best[$name] = [math]::Min($clock.Elapsed.TotalSeconds, $best[$name] ?? [double]::MaxValue)
            $best.Lines ??= $lines
            Assert-Equal $best.Lines $lines
        }

        [string[]] $times = $searchers.Keys | Sort-Object | ForEach-Object { $best[$_] ? $Session::Time($best[$_]) : '' }
        $Bench.Row('SearchedPatterns', [string[]] ("``$pattern``", $best.Lines.ToString('N0') + $times))
        $best
    }
}

function Add-Result([string] $Work, [hashtable[]] $Runs, [string] $Peer, [double] $Goal) {
    [hashtable[]] $sorted = $Runs | Sort-Object { $_[$Peer] / $_.ours }
    foreach ($case in @{ Name = 'median'; Run = $sorted[($sorted.Count - 1) -shr 1] }, @{ Name = 'worst'; Run = $sorted[0] }) {
        [hashtable] $run = $case.Run
        [string] $detail = "$($Session::Time($run.ours)); $Peer $($Session::Time($run[$Peer])); ``$($run.Pattern)``"
        $Bench.AtLeast("$Work against $Peer, $($case.Name) of $($sorted.Count)", $run[$Peer] / $run.ours, $Goal, '×', $detail)
    }
}

# The first search in a new pwsh, with the import of whatever it needs.
function Add-ColdTime([string] $Work, [string[]] $Patterns) {
    [string[]] $medians = foreach ($command in "$Import; `$null = Select-CompressedText '{0}' tcz/* -WarningAction Ignore",
        "`$null = Select-String '{0}' admin/*") {
        [double[]] $seconds = $Patterns | Select-Object -First 3 |
            ForEach-Object { (Measure-Fresh ($command -f $_)).Seconds } | Sort-Object
        $Session::Time($seconds[$seconds.Count -shr 1])
    }

    $Bench.Row('ColdSearches', $Work, $medians[0], $medians[1])
}

$Bench.Row('SearchedPatterns', [string[]] ('Pattern', 'Lines' + ($searchers.Keys | Sort-Object)))
$Bench.Row('ColdSearches', 'First search in a new `pwsh`, median of 3', 'Ours', 'Select-String')
[string[]] $peers = 'Select-String'
$Bench.Attempt('Rare words against rg -z -i', {
    $null = $Tool::Run(('rg', '--version'))
    Get-ChildItem admin | ForEach-Object { $Tool::RunInto("zst/$($_.Name).zst", ('zstd', '-3', '-c', $_.FullName)) }
    $script:peers += 'rg -z -i'
})

$Bench.Attempt('Rare words', {
    [hashtable[]] $runs = Measure-Patterns $patterns.Words (@('ours') + $peers) 3
    $peers | ForEach-Object { Add-Result 'Rare words' $runs $_ ($_ -eq 'Select-String' ? 10 : 3) }
    Add-ColdTime 'a rare word' $patterns.Words
})

$Bench.Attempt('Rare ids, numbers and addresses', {
    Add-Result 'Rare ids, numbers and addresses' (Measure-Patterns $patterns.Values ours, Select-String 3) Select-String 3
    Add-ColdTime 'a rare id' $patterns.Values
})

$Bench.Attempt('Patterns with no literal', {
    Add-Result 'Patterns with no literal' (Measure-Patterns $patterns.Shapes ours, Select-String 1) Select-String 1
    Add-ColdTime 'a pattern with no literal' $patterns.Shapes
})
