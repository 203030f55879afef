# Objects from default .tcz files and into them, against PowerShell's own cmdlets on plain files.
$env:DOTNET_PROCESSOR_COUNT = 2
$null = New-Item -ItemType Directory plain, tcz

# Copies files of the corpus to plain/, cut between lines in a quick run, and gives their names there and in tcz/.
function Copy-Input([string[]] $Paths) {
    [string[]] $plain = foreach ($path in $Paths) {
        [string] $name = "plain/$((Split-Path -Leaf $path) -replace '\.xz$')"
        $null = $path -like '*.xz' ? (Expand-Text -LiteralPath $path -DestinationPath $name) : (Copy-Item -LiteralPath $path $name)
        Set-ItemProperty $name IsReadOnly $false
        if ($Data.IsQuick) {
            (Get-Content $name -TotalCount 50) | Set-Content $name
        }

        $name
    }
    @{ Plain = $plain; Tcz = (Compress-Text $plain tcz).Path; Bytes = (Get-Item $plain | Measure-Object Length -Sum).Sum }
}

function Add-Race([string] $Work, [string] $Peer, [long] $Bytes, [double] $Goal, [scriptblock] $Ours, [scriptblock] $Theirs) {
    $Bench.Attempt($Work, {
        Assert-Equal (& $Theirs | ConvertTo-Json -Depth 20 -Compress) (& $Ours | ConvertTo-Json -Depth 20 -Compress)
        $Bench.Faster($Work, $Peer, $Bytes, $Bench.Race({ & $Ours | Out-Null }, { & $Theirs | Out-Null }), $Goal)
    })
}

[hashtable] $csv = Copy-Input (Get-ChildItem -LiteralPath "$Corpus/tables" -Filter *.csv)
[hashtable] $json = Copy-Input "$Corpus/tables/nginx.jsonl", "$Corpus/admin/kubernetes-postgres.jsonl.xz"

Add-Race 'All rows of the CSV tables' Import-Csv $csv.Bytes 1.5 `
    { Import-CompressedText $csv.Tcz -ThrottleLimit 2 } { Import-Csv $csv.Plain }
Add-Race 'All objects of JSON lines' ConvertFrom-Json $json.Bytes 3 `
    { Import-CompressedText $json.Tcz -ThrottleLimit 2 } { Get-Content $json.Plain | ConvertFrom-Json }

# Each file has one of the two.
Add-Race 'Two properties of JSON lines' 'ConvertFrom-Json and Select-Object' $json.Bytes 8 `
    { Import-CompressedText $json.Tcz -Property timestamp, msg -ThrottleLimit 2 } `
    { Get-Content $json.Plain | ConvertFrom-Json | Select-Object timestamp, msg }

# The middle one of the long words that are in the messages of at most five records, and in no other record.
[string[]] $lines = Get-Content $json.Plain
[string[]] $messages = ($lines | ConvertFrom-Json).record.message -ne $null
[string[]] $words = [regex]::Matches("$messages", '[a-z]{8,}').Value | Sort-Object -Unique | Where-Object {
    [int] $count = ($messages -match $_).Count
    ($count -le 5 -or $Data.IsQuick) -and ($lines -match $_).Count -eq $count
}
[string] $word = $words[$words.Count -shr 1]
Add-Race "The records with a rare word, ``$word``" 'ConvertFrom-Json and Where-Object' $json.Bytes 50 `
    { Import-CompressedText $json.Tcz -Pattern $word -ThrottleLimit 2 } `
    { Get-Content $json.Plain | ConvertFrom-Json | Where-Object { $_.record.message -match $word } }

$Bench.Attempt('100,000 objects to a .csv.tcz', {
    [Random] $random = [Random]::new(1)
    [object[]] $places = Import-Csv plain/zipcodes.csv
    [object[]] $objects = foreach ($id in 1..$Data.Scaled(100000)) {
        [psobject] $place = $places[$random.Next($places.Count)]
        [pscustomobject]@{
            Id = $id; Time = [datetime]::new(2026, 3, 1).AddSeconds(7 * $id); City = $place.city; State = $place.state
            Amount = $random.Next(100000) / 100; Paid = $random.Next(9) -gt 0
        }
    }
    [double[]] $seconds = $Bench.Race(
        { $objects | Export-CompressedText (Clear-Name orders.csv.tcz) -ThrottleLimit 2 },
        { $objects | Export-Csv (Clear-Name orders.csv) })
    $null = Get-CheckedLength orders.csv.tcz orders.csv
    $Bench.Faster('100,000 objects to a .csv.tcz', 'Export-Csv', (Get-Length orders.csv), $seconds, 1)
})

[double] $idle = (Measure-Fresh '').Megabytes

# Joins compressed copies of a text between a start and an end, which spares compressing gigabytes, and imports that.
function Add-Memory([string] $Work, [long] $Bytes, [string] $Start, [string] $Text, [int] $Records, [string] $End) {
    $Bench.Attempt($Work, {
        [int] $copies = [math]::Ceiling(($Data.IsQuick ? 5MB : $Bytes) / $Text.Length)
        [IO.Stream] $file = [IO.File]::Create('large.tcz')
        foreach ($part in @{ Text = $Start; Copies = 1 }, @{ Text = $Text; Copies = $copies }, @{ Text = $End; Copies = 1 }) {
            [byte[]] $packed = Compress-Text -Text $part.Text -AsBytes
            1..$part.Copies | ForEach-Object { $file.Write($packed, 0, $packed.Length) }
        }

        $file.Dispose()
        $run = Measure-Fresh "$Import; (Import-CompressedText large.tcz -ThrottleLimit 2 | Measure-Object).Count"
        Assert-Equal ($copies * $Records + 1) $run.Output
        [string] $detail = "$($Session::Time($run.Seconds)) for $(([long] $run.Output).ToString('N0')) objects"
        $Bench.AtMost("$Work, memory", $run.Megabytes - $idle, 512, ' MB', $detail)
    })
}

[string[]] $events = @(Get-Content plain/kubernetes-postgres.jsonl) * 3
Add-Memory 'Importing 5 GB of JSON lines' 5GB "{}`n" (($events -join "`n") + "`n") $events.Count "`n"
Add-Memory 'Importing one JSON array of 1 GB' 1GB '[' (($events -join ',') + ',') $events.Count '{}]'
[string[]] $rows = Get-Content plain/birdstrikes.csv
Add-Memory 'Importing 1 GB of CSV' 1GB "$($rows[0])`n" (($rows[1..$rows.Count] * 3 -join "`n") + "`n") (3 * $rows.Count - 3) $rows[1]
