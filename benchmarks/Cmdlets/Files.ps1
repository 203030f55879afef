# File to file through the cmdlets, on two cores.
[type] $DotNet = 'TextCompression.Benchmarks.Coders.DotNetFile'
[hashtable] $twoCores = @{ ThrottleLimit = 2 }

# PowerShell goes on optimising its own code for a second or two, on the core that we need.
$Bench.LeastSeconds = 3

function Measure-AgainstGZip([string] $Work, [string] $Path, [string] $Destination, [string] $Level, [double] $Goal) {
    [double[]] $seconds = $Bench.Race(
        { Compress-Text -LiteralPath $Path -DestinationPath (Clear-Name $Destination) -CompressionLevel $Level @twoCores },
        { $DotNet::GZip($Path, (Clear-Name peer.gz)) })
    [long] $length = Get-CheckedLength $Destination $Path
    $Bench.Faster("$Work, compress", 'GZipStream', (Get-Length $Path), $seconds, $Goal)
    $length
}

function Measure-Huffman([string] $Name, [string] $Path) {
    [IO.Compression.ZLibCompressionOptions] $options = @{ CompressionStrategy = 'HuffmanOnly' }
    [double[]] $seconds = $Bench.Race(
        { Compress-Text -LiteralPath $Path -DestinationPath (Clear-Name huffman.tcz) -Method Huffman -ThrottleLimit 1 },
        { $DotNet::Deflate($Path, (Clear-Name peer.deflate), $options) })
    $null = Get-CheckedLength huffman.tcz $Path
    $Bench.Faster("Huffman on $Name, one thread, compress", 'DeflateStream', (Get-Length $Path), $seconds, 3)
}

function Measure-Fastest([string] $Name, [string] $Path) {
    [long] $length = Measure-AgainstGZip "Fastest on $Name" $Path fastest.tcz Fastest 3
    $Tool::RunInto('fast.gz', ('gzip', '-1', '-n', '-c', $Path))
    $Bench.Smaller("Fastest on $Name, size", 'gzip -1', $length, (Get-Length fast.gz), 1)
}

$Bench.Attempt('Default on mix', {
    [long] $length = Measure-AgainstGZip 'Default on mix' $Mix mix.tcz Optimal 1
    [string] $xz = $Data.Xz($Mix)
    [double[]] $seconds = $Bench.Race(
        { Expand-Text mix.tcz -DestinationPath (Clear-Name back) @twoCores },
        { $Tool::RunInto((Clear-Name peer), ('xz', '-d', '-c', $xz)) })
    $Bench.Faster('Default on mix, expand', 'xz -d', (Get-Length $Mix), $seconds, 2)
    $Bench.Smaller('Default on mix, size', 'xz -9', $length, (Get-Length $xz), 0.75)
})

$Bench.Attempt('Default on each log', {
    [string[]] $logs = $Data.Files('logs')
    [double[]] $seconds = $Bench.Race(
        { foreach ($log in $logs) { Compress-Text -LiteralPath $log -DestinationPath (Clear-Name log.tcz) @twoCores } },
        { foreach ($log in $logs) { $DotNet::GZip($log, (Clear-Name log.gz)) } })
    foreach ($log in $logs) {
        $null = Get-CheckedLength (Compress-Text -LiteralPath $log -DestinationPath log.tcz -Force).Path $log
    }

    [long] $bytes = (Get-Item -LiteralPath $logs | Measure-Object Length -Sum).Sum
    $Bench.Faster('Default on each log in turn, compress', 'GZipStream', $bytes, $seconds, 0.5)
})

$Bench.Attempt('Default on gcide', {
    [string] $gcide = $Data.Gcide()
    [double[]] $compress = $Bench.Race(
        { Compress-Text -LiteralPath $gcide -DestinationPath (Clear-Name gcide.tcz) @twoCores },
        { $Tool::RunInto((Clear-Name peer.bz3), ('bzip3', '-c', $gcide)) })
    [double[]] $expand = $Bench.Race(
        { Expand-Text gcide.tcz -DestinationPath (Clear-Name back) @twoCores },
        { $Tool::RunInto((Clear-Name peer), ('bzip3', '-d', '-c', 'peer.bz3')) })
    Assert-Same $gcide back
    $Bench.Faster('Default on gcide, compress', 'bzip3', (Get-Length $gcide), $compress, 2)
    $Bench.Faster('Default on gcide, expand', 'bzip3', (Get-Length $gcide), $expand, 3)
    $Bench.Smaller('Default on gcide, size', 'xz -9', (Get-Length gcide.tcz), (Get-Length $Data.Xz($gcide)), 0.9)
})

$Bench.Attempt('gcide to .gz', {
    [long] $length = Measure-AgainstGZip 'gcide to .gz' $Data.Gcide() ours.gz Optimal 1.6
    $Bench.Smaller('gcide to .gz, size', 'GZipStream', $length, (Get-Length peer.gz), 1.01)
})

$Bench.Attempt('Fastest on mix', { Measure-Fastest mix $Mix })
$Bench.Attempt('Fastest on gcide', { Measure-Fastest gcide $Data.Gcide() })
$Bench.Attempt('Huffman on mix', { Measure-Huffman mix $Mix })
$Bench.Attempt('Huffman on gcide', { Measure-Huffman gcide $Data.Gcide() })

$Bench.Attempt('Replacing a file', {
    $Bench.Row('Replacing', 'On mix', 'To a new file', 'Over an old one')
    foreach ($call in 'Compress-Text $Mix', 'Compress-Text $Mix -Method Huffman -ThrottleLimit 1', 'Expand-Text mix.tcz') {
        [double[]] $seconds = $Bench.Race(
            [scriptblock]::Create("$call -DestinationPath (Clear-Name new)"),
            [scriptblock]::Create("$call -DestinationPath old -Force"))
        $Bench.Row('Replacing', "``$($call.Replace('$Mix', 'mix'))``", $Session::Time($seconds[0]), $Session::Time($seconds[1]))
    }
})
