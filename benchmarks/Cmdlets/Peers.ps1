# Size against speed on mix: every peer and our three levels, file to file on one thread.
Copy-Item -LiteralPath $Mix mix
[long] $bytes = Get-Length mix
[hashtable] $measured = @{}

# Compress makes $Packed from mix, and Expand makes out/mix from that.
function Measure-Contender([string] $Name, [string] $Packed, [scriptblock] $Compress, [scriptblock] $Expand) {
    $Bench.Attempt($Name, {
        Remove-Item out -Recurse -ErrorAction Ignore
        $null = New-Item -ItemType Directory out
        [double[]] $seconds = $Bench.Race($Compress) + $Bench.Race($Expand)
        Assert-Same mix out/mix
        [long] $length = Get-Length $Packed
        $measured[$Name] = @{ Length = $length; Seconds = $seconds }
        [string[]] $speeds = $seconds | ForEach-Object { $Session::Speed($bytes, $_) }
        $Bench.Row('SizeAndSpeed', $Name, $length.ToString('N0'), ($length / $bytes).ToString('0.0000'), $speeds[0], $speeds[1])
        $Bench.Point($Name, $bytes / 1e6 / $seconds[0], $length / $bytes)
    })
}

function Measure-Filter([string] $Name, [string] $Extension, [string[]] $Extra = @()) {
    [string[]] $command = -split $Name
    Measure-Contender $Name "peer.$Extension" { $Tool::RunInto((Clear-Name $Packed), $command + $Extra + '-c' + 'mix') } {
        $Tool::RunInto((Clear-Name out/mix), ($command[0], '-d', '-c', $Packed))
    }
}

# An archiver adds to an archive that exists, and skips a file that is already out.
function Measure-Archiver([string] $Name, [string] $Packed, [string] $Add, [string] $Extract) {
    Measure-Contender $Name $Packed { [IO.File]::Delete($Packed); $Tool::Run(-split $Add) } {
        [IO.File]::Delete('out/mix')
        $Tool::Run(-split $Extract)
    }
}

$Bench.Row('SizeAndSpeed', 'Compressor', 'Bytes', 'Ratio', 'Compress', 'Expand')
Measure-Filter 'gzip -6' gz '-n'
Measure-Filter 'zstd -3' zst '--single-thread'
Measure-Filter 'zstd -19' zst '--single-thread'
Measure-Filter 'xz -9' xz '-T1'
Measure-Filter 'brotli -q 11' br '-w', '24'
Measure-Filter 'bzip2 -9' bz2
Measure-Filter 'bzip3' bz3
Measure-Archiver 'PPMd' peer.7z '7z a -m0=PPMd -mx=9 -mmt=1 peer.7z mix' '7z x -mmt=1 -oout peer.7z'
Measure-Archiver 'zpaq -m5' peer.zpaq 'zpaq a peer.zpaq mix -m5 -t1' 'zpaq x peer.zpaq mix -to out/mix -t1'
foreach ($level in 'SmallestSize', 'Optimal', 'Fastest') {
    Measure-Contender "ours, $level" mix.tcz {
        Compress-Text mix (Clear-Name $Packed) -CompressionLevel $level -ThrottleLimit 1
    } {
        Expand-Text $Packed -DestinationPath (Clear-Name out/mix) -ThrottleLimit 1
    }
}

[hashtable] $ours, [hashtable] $zpaq, [hashtable] $xz = $measured['ours, SmallestSize'], $measured['zpaq -m5'], $measured['xz -9']
if ($ours -and $zpaq) {
    $Bench.Faster('SmallestSize on mix, compress', 'zpaq -m5', $bytes, ($ours.Seconds[0], $zpaq.Seconds[0]), 2)
    $Bench.Faster('SmallestSize on mix, expand', 'zpaq -m5', $bytes, ($ours.Seconds[1], $zpaq.Seconds[1]), 2)
}

if ($ours -and $xz) {
    $Bench.Smaller('SmallestSize on mix, size', 'xz -9', $ours.Length, $xz.Length, 0.6)
}
