# Whole folders as a scheduled script meets them: two cores, a new pwsh for each run, less a bare start.
$env:DOTNET_PROCESSOR_COUNT = 2
[int] $rounds = $Data.IsQuick ? 1 : 11

# The scripts name no other path, so they need no quoting.
foreach ($folder in 'admin', 'logs') {
    Copy-Item -LiteralPath $Data.Files($folder) -Destination (New-Item -ItemType Directory $folder)
}

$null = New-Item -ItemType Directory out, tcz, xz
$null = Compress-Text admin/* tcz
Get-ChildItem admin | ForEach-Object { Copy-Item -LiteralPath "$Corpus/admin/$($_.Name).xz" xz }

# The peers call no cmdlet, since the first one would cost them the import of a module too.
[string] $xzLoop = { foreach ($file in [IO.Directory]::GetFiles('xz')) { xz -d -k $file } }
[string] $gzipLoop = {
    foreach ($file in [IO.Directory]::GetFiles('FOLDER')) {
        $source = [IO.File]::OpenRead($file)
        $target = [IO.File]::Create('out/' + [IO.Path]::GetFileName($file) + '.gz')
        $gzip = [IO.Compression.GZipStream]::new($target, [IO.Compression.CompressionLevel]::Optimal)
        $source.CopyTo($gzip)
        $gzip.Dispose()
        $source.Dispose()
    }
}

function Clear-Output {
    Get-ChildItem out, xz | Where-Object Extension -NE .xz | Remove-Item -Force
}

function Measure-Run([scriptblock] $Run) {
    Clear-Output
    [Diagnostics.Stopwatch] $clock = [Diagnostics.Stopwatch]::StartNew()
    $null = & $Run
    $clock.Elapsed.TotalSeconds
}

function Get-Median([double[]] $Values) {
    [double[]] $sorted = $Values | Sort-Object
    $sorted[$sorted.Count -shr 1]
}

# Ours, the peer and a bare start take turns. Gives the medians of the first two, less that of the third.
function Measure-Cold([string] $Ours, [string] $Peer) {
    [string[]] $scripts = '$null = 1', $Peer, "$Import; `$null = $Ours"
    [object[]] $times = @(), @(), @()
    foreach ($round in 0..$rounds) {
        0..2 | ForEach-Object { $times[$_] += Measure-Run { Invoke-Fresh $scripts[$_] } }
    }

    # The first round fills the system's cache.
    [double[]] $medians = $times | ForEach-Object { Get-Median $_[1..$rounds] }
    ($medians[2] - $medians[0]), ($medians[1] - $medians[0]), $medians[0]
}

function Add-Result([string] $Work, [string] $Peer, [string] $Folder, [double[]] $Seconds, [double] $Goal) {
    [long] $bytes = (Get-ChildItem $Folder | Measure-Object Length -Sum).Sum
    $Bench.Faster("$Work, cold", $Peer, $bytes, $Seconds, $Goal)
    $Bench.Row('ColdRuns', $Work, $Session::Time($Seconds[0]), $Peer, $Session::Time($Seconds[1]),
        "$($Session::Show($Seconds[1] / $Seconds[0]))×", "$Goal×", $Session::Time($Seconds[2]))
}

$Bench.Row('ColdRuns', 'Work', 'Ours', 'Peer', "The peer's time", 'Our speed', 'Target', 'A bare start')
foreach ($case in @{ Folder = 'admin'; Goal = 1 }, @{ Folder = 'logs'; Goal = 0.6 }) {
    [string] $folder = $case.Folder
    $Bench.Attempt("Compress-Text $folder/*", {
        [double[]] $seconds = Measure-Cold "Compress-Text $folder/* out" $gzipLoop.Replace('FOLDER', $folder)
        Get-ChildItem $folder | ForEach-Object { $null = Get-CheckedLength "out/$($_.Name).tcz" $_.FullName }
        Add-Result "``Compress-Text $folder/*``" 'a GZipStream loop' $folder $seconds $case.Goal
    })
}

$Bench.Attempt('Expand-Text of admin', {
    [string[]] $packed = (Get-ChildItem xz -Filter *.xz).FullName
    [double[]] $alone = 1..$rounds | ForEach-Object { Measure-Run { $packed.ForEach({ $Tool::Run(('xz', '-d', '-k', $_)) }) } }
    [double[]] $seconds = Measure-Cold 'Expand-Text tcz/* out' $xzLoop
    Get-ChildItem admin | ForEach-Object { Assert-Same $_.FullName "out/$($_.Name)" }
    Add-Result '`Expand-Text` of `admin/`' 'xz -d on each' admin $seconds 2

    [double] $xz = Get-Median $alone
    $Bench.Row('ColdRuns', 'the same', $Session::Time($seconds[0]), 'xz -d on each, with no pwsh', $Session::Time($xz),
        "$($Session::Show($xz / $seconds[0]))×", '', '')
})
