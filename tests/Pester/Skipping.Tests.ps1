BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Skipping blocks in a search' {
    BeforeAll {
        $null = Enter-NewFolder
        $random = [Random]::new(1)

        # Three indexed blocks. Each has words, ids and addresses that the others lack, on one line in fifty.
        $rare = foreach ($part in 1..3) {
            $lines = New-LogLines -Count 8500 -Seed $part
            for ($line = 0; $line -lt $lines.Count; $line += 50) {
                $bytes = [byte[]]::new(16)
                $random.NextBytes($bytes)
                $word = -join $bytes[0..8].ForEach{ [char](97 + $_ % 26) }
                $lines[$line] = "Jan  5 8:00:0$part PM {`"user`":`"\u00e9$word\`"`",`"id`":`"$([guid]::new($bytes))`"} 0x$($random.Next().ToString('X'))$word " +
                    "from $($bytes[9..12] -join '.') took $($random.Next()).$($random.Next())ms"
                $lines[$line]
            }

            Add-Content app.log $lines
            $null = $lines | Compress-Text -DestinationPath app.tcz -Append
        }
    }

    It 'finds what Select-String finds, for parts of lines that are cut at random' {
        foreach ($trial in 1..30) {
            $parts = 0..$random.Next(2) | ForEach-Object {
                $line = $rare[$random.Next($rare.Count)]
                $line.Substring($random.Next(18, $line.Length - 20), $random.Next(6, 20))
            }
            $parts = $trial % 2 ? $parts : $parts.ToUpperInvariant()
            $search = $trial % 5 ? @{ Pattern = $parts.ForEach{ [regex]::Escape($_) } -join '|' } : @{ Pattern = $parts; SimpleMatch = $true }
            $search.Context = $random.Next(3), $random.Next(3)
            $show = { $_.LineNumber; $_.Context.PreContext; $_.Line; $_.Context.PostContext }
            $expected = Select-String @search -Path app.log | ForEach-Object $show
            $expected | Should -Not -BeNullOrEmpty
            (Select-CompressedText @search -Path app.tcz | ForEach-Object $show) -join "`n" |
                Should -BeExactly ($expected -join "`n") -Because "the pattern is $($search.Pattern)"
        }
    }

    It 'reports a damaged index, whatever is searched for, and salvages the text without it' {
        $null = Compress-Text app.log damaged.tcz
        $bytes = [IO.File]::ReadAllBytes("$PWD/damaged.tcz")
        $bytes[100] = $bytes[100] -bxor 0xFF
        [IO.File]::WriteAllBytes("$PWD/damaged.tcz", $bytes)
        Get-ErrorId { Select-CompressedText zeppelinist damaged.tcz } | Should -Be CorruptData
        Test-CompressedText damaged.tcz | Should -BeFalse
        $null = Expand-Text damaged.tcz saved.log -Salvage -WarningAction Ignore
        Get-Hash saved.log | Should -Be (Get-Hash app.log)
    }
}
