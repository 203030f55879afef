BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'A log that is not as its first bytes suggest' {
    BeforeEach { $null = Enter-NewFolder }

    It 'has no mark and one warning of a missing newline where files were appended to <_>' -ForEach 'a.tcz', 'a.gz', 'a.zst' {
        Set-Content 1.log '2026-01-05 08:00:00 one' -Encoding utf8BOM
        Set-Content 2.log '2026-01-05 08:00:01 two' -Encoding utf8BOM -NoNewline
        $null = Compress-Text 1.log, 2.log, 1.log -DestinationPath $_ -Append -WarningAction Ignore
        $found = Select-CompressedText '^2026' $_ -WarningVariable warnings -WarningAction SilentlyContinue
        $found.Line | Should -BeExactly '2026-01-05 08:00:00 one', '2026-01-05 08:00:01 two2026-01-05 08:00:00 one'
        $found[1].Line.Length | Should -Be 46
        $warnings | Should -BeLike "*${_}: *no newline*"
        (Expand-Text $_ back.log).Length | Should -Be ((Get-Item 1.log).Length * 2 + (Get-Item 2.log).Length)
    }

    It 'gives the <Added> lines that were added to <First>, also through the index' -ForEach @(
        @{ First = 'utf8'; Added = 'unicode' }, @{ First = 'unicode'; Added = 'utf8' }
    ) {
        $lines = New-LogLines 12000
        Set-Content app.log $lines -Encoding $First
        $encoding = $Added -eq 'utf8' ? [Text.UTF8Encoding]::new() : [Text.UnicodeEncoding]::new($false, $false)
        [IO.File]::AppendAllText("$PWD/app.log", "disk failure é`r`nlast`r`n", $encoding)
        $null = Compress-Text app.log
        foreach ($name in 'app.log', 'app.log.tcz') {
            $found = Select-CompressedText failure $name -WarningVariable warnings -WarningAction SilentlyContinue
            $found.LineNumber, $found.Line | Should -Be 12001, 'disk failure é'
            $warnings | Should -BeLike '*mixes UTF-16*'
            Get-CompressedContent $name -Tail 3 -WarningAction Ignore | Should -Be $lines[-1], 'disk failure é', 'last'
        }
    }

    It 'gives the lines behind 20 MB of zeros, and a warning' {
        $file = [IO.File]::Create("$PWD/app.log")
        $file.SetLength(20MB)
        $file.Dispose()
        Add-Content app.log (New-LogLines 3)
        $null = Compress-Text app.log -CompressionLevel Fastest
        $null = Compress-Text app.log -Method Zstd
        $found = Select-CompressedText '^2026' app.log* -WarningVariable warnings -WarningAction SilentlyContinue
        $found.LineNumber | Should -Be ((1, 2, 3) * 3)
        $warnings -like '*zero bytes*' | Should -HaveCount 3
    }

    It 'loses only a line that is too long, with <_.Keys>' -ForEach @(
        @{ ThrottleLimit = 1 }, @{ Merge = $true }, @{ After = '2026-01-01' }
    ) {
        $lines = New-LogLines 3
        $null = $lines[0], ($lines[1] + 'x' * 200), $lines[2] | Compress-Text -DestinationPath app.gz
        $arguments = @{ MaxLineBytes = 100; ErrorVariable = '+failures'; ErrorAction = 'SilentlyContinue' } + $_
        $failures = @()
        (Select-CompressedText request app.gz @arguments).LineNumber | Should -Be 1, 3
        Get-CompressedContent app.gz @arguments | Should -Be $lines[0, 2]
        $failures | Should -HaveCount 2
        $failures.ForEach{ "$($_.FullyQualifiedErrorId) $_" } | Should -BeLike 'LimitExceeded,*app.gz: Line 2 *-MaxLineBytes*'
    }
}
