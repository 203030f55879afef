# Archives of the tree, which is each log of admin cut into files of 40 lines, and of very many and very large entries.
[hashtable] $twoCores = @{ ThrottleLimit = 2 }
[double] $idle = (Measure-Fresh '').Megabytes

# Latin-1 keeps every byte as it is. The parts of a log are dealt out to eight folders, so that none holds them in sequence.
function New-Tree {
    [regex] $fortyLines = '(?:[^\n]*\n){1,40}|[^\n]+'
    foreach ($log in Get-Item -LiteralPath $Data.Files('admin')) {
        [int] $part = 0
        foreach ($lines in $fortyLines.Matches([IO.File]::ReadAllText($log.FullName, [Text.Encoding]::Latin1))) {
            [string] $folder = [IO.Directory]::CreateDirectory("tree/host$($part % 8)").FullName
            [IO.File]::WriteAllText("$folder/$($log.BaseName)-$(($part++))$($log.Extension)", $lines.Value, [Text.Encoding]::Latin1)
        }
    }
}

# Files of three lines, a thousand to a folder.
function New-SmallFiles([string] $Folder, [int] $Count) {
    [string[]] $lines = [IO.File]::ReadAllLines($Mix)
    for ([int] $file = 0; $file -lt $Count; $file++) {
        [string] $inner = [IO.Directory]::CreateDirectory("$Folder/$([math]::Floor($file / 1000))").FullName
        [IO.File]::WriteAllLines("$inner/$file.log", [string[]] $lines[(3 * ($file % 1000))..(3 * ($file % 1000) + 2)])
    }
}

function Clear-Folder([string] $Path) {
    if ([IO.Directory]::Exists($Path)) {
        [IO.Directory]::Delete($Path, $true)
    }

    [IO.Directory]::CreateDirectory($Path).FullName
}

function Assert-SameFolder([string] $Original, [string] $Extracted) {
    $null = $Tool::Run(('diff', '-r', '-q', $Original, $Extracted))
}

function Add-Memory([string] $Work, [string] $Script) {
    [psobject] $run = Measure-Fresh "$Import; `$null = $Script -ThrottleLimit 2"
    [string] $detail = "$($Session::Time($run.Seconds)); an idle pwsh has $([int] $idle) MB"
    $Bench.AtMost($Work, $run.Megabytes - $idle, 512, ' MB', $detail)
}

New-Tree
[long] $treeBytes = (Get-ChildItem tree -Recurse -File | Measure-Object Length -Sum).Sum

$Bench.Attempt('The tree against Compress-Archive', {
    # A race of our own gives us as many rounds as short work gets; the peer is slow enough to need few.
    [double[]] $ours = $Bench.Race(
        { Compress-TextArchive tree (Clear-Name tree.tcz) @twoCores },
        { Compress-TextArchive tree (Clear-Name tree.zip) @twoCores })
    [double] $peer = $Bench.Race({ Compress-Archive tree (Clear-Name peer.zip) }, { })[0]
    $null = Expand-Text tree.tcz -DestinationPath (Clear-Folder back)
    Assert-SameFolder tree back/tree
    [IO.Compression.ZipFile]::ExtractToDirectory('tree.zip', (Clear-Folder back))
    Assert-SameFolder tree back/tree
    $Bench.Faster('The tree to a .tcz', 'Compress-Archive', $treeBytes, ($ours[0], $peer), 5)
    $Bench.Faster('The tree to a .zip', 'Compress-Archive', $treeBytes, ($ours[1], $peer), 3)
    $Bench.Smaller('The tree to a .zip, size', 'Compress-Archive', (Get-Length tree.zip), (Get-Length peer.zip), 1.02)
})

$Bench.Attempt('The tree to a .tcz, size', {
    $null = $Tool::Run(('tar', '--sort=name', '-cf', 'tree.tar', 'tree'))
    $Tool::RunInto('tree.tar.xz', ('xz', '-9', '-T1', '-c', 'tree.tar'))
    $Bench.Smaller('The tree to a .tcz, size', 'tar with xz -9', (Get-Length tree.tcz), (Get-Length tree.tar.xz), 0.6)
})

$Bench.Attempt('A rare word in the tree', {
    $Tool::RunInto('tree.tar.gz', ('gzip', '-c', 'tree.tar'))
    [string] $word = [TextCompression.Benchmarks.Harness.SearchPatterns]::new($Data.Files('admin')).Words[0]
    [hashtable] $found = @{}
    [double[]] $ours = $Bench.Race(
        { $found.TarGz = @(Select-CompressedText $word tree.tar.gz @twoCores -WarningAction Ignore).Count },
        { $found.Tcz = @(Select-CompressedText $word tree.tcz @twoCores -WarningAction Ignore).Count })

    # Each round unpacks into a new folder, so that no time goes into deleting.
    [double] $peer = $Bench.Race({
        [string] $folder = Clear-Folder "unpacked/$([guid]::NewGuid())"
        $null = $Tool::Run(('tar', '-xzf', 'tree.tar.gz', '-C', $folder))
        $found.Peer = @(Select-String $word "$folder/tree/*/*").Count
    }, { })[0]
    Assert-Equal ($found.Peer, $found.Peer) ($found.TarGz, $found.Tcz)
    [string] $detail = '{0}; unpacking it, then Select-String {1}; as a .tcz {2}; `{3}`' -f
        $Session::Time($ours[0]), $Session::Time($peer), $Session::Time($ours[1]), $word
    $Bench.AtLeast('A rare word in the tree as .tar.gz', $peer / $ours[0], 3, '×', $detail)
})

'tree', 'back', 'unpacked' | ForEach-Object { $null = Clear-Folder $_ }
[int] $many = $Data.Scaled(100000)

$Bench.Attempt('100,000 entries', {
    New-SmallFiles few ($many / 10)
    New-SmallFiles many $many
    $null = Compress-TextArchive few few.tcz
    Add-Memory '100,000 entries, memory to write a .tcz' 'Compress-TextArchive many many.tcz'

    # The same places in both archives, from the first entry to the last.
    function Read-Entries([string] $Folder, [int] $Count) {
        foreach ($file in 0..8 | ForEach-Object { [int] ($_ * ($Count - 1) / 8) }) {
            [string] $name = "$Folder/$([math]::Floor($file / 1000))/$file.log"
            Assert-Equal ([IO.File]::ReadAllLines($name)) (Get-CompressedContent "$Folder.tcz" -Entry $name @twoCores)
        }
    }

    [double[]] $seconds = $Bench.Race({ Read-Entries many $many }, { Read-Entries few ($many / 10) }) | ForEach-Object { $_ / 9 }
    $Bench.Within('One entry of 100,000', 'one of 10,000', $seconds, 2)
    Add-Memory '100,000 entries, memory to search' 'Select-CompressedText ''\d{40}'' many.tcz'
    Add-Memory '100,000 entries, memory to extract' "Expand-Text many.tcz -DestinationPath '$(Clear-Folder back)'"
    Assert-SameFolder many back/many
    Add-Memory '100,000 entries, memory to write a .zip and remove them' 'Compress-TextArchive many many.zip -RemoveSource'
    $null = $Tool::Run(('unzip', '-tq', 'many.zip'))
})

'few', 'many', 'back' | ForEach-Object { $null = Clear-Folder $_ }

$Bench.Attempt('A 5 GB entry', {
    Move-Item -LiteralPath $Data.Repeat($Mix, [math]::Ceiling(($Data.IsQuick ? 20MB : 5GB) / (Get-Length $Mix))) large
    Add-Memory 'A 5 GB entry, memory to write a .tcz' 'Compress-TextArchive large large.tcz'
    Add-Memory 'A 5 GB entry, memory to extract' "Expand-Text large.tcz -DestinationPath '$(Clear-Folder back)'"
    Assert-Same large back/large
    $null = Clear-Folder back
    Add-Memory 'A 5 GB entry, memory to write a .zip' 'Compress-TextArchive large large.zip -CompressionLevel Fastest'
    $null = $Tool::Run(('unzip', '-tq', 'large.zip'))
})
