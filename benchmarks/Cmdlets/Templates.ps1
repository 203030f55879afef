# The code table of each compressed admin file, against expanding it. Both take the files one at a time.
[string[]] $originals = $Data.Files('admin')

$Bench.Attempt('Templates of admin/ as .tcz', {
    [string[]] $files = foreach ($original in $originals) {
        [string] $file = (Compress-Text -LiteralPath $original -DestinationPath "$(Split-Path $original -Leaf).tcz").Path
        Assert-Equal (Get-CodeTable -LiteralPath $original -Method Columns | ForEach-Object { "$($_.Count) $_" }) (
            Get-CodeTable -LiteralPath $file -Method Columns | ForEach-Object { "$($_.Count) $_" })
        $file
    }

    [double[]] $seconds = $Bench.Race(
        { foreach ($file in $files) { Get-CodeTable -LiteralPath $file -Method Columns -ThrottleLimit 2 } },
        { foreach ($file in $files) { Expand-Text -LiteralPath $file -DestinationPath (Clear-Name expanded) -ThrottleLimit 2 } })
    $Bench.Within('Templates of admin/ as .tcz', 'Expand-Text to a file', $seconds, 1)
})
