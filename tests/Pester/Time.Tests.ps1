BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # A record for each minute from noon on, of which every tenth has a stack trace.
    function New-MinuteLines([string] $Name, [int[]] $Minute, [string] $Format = 'yyyy-MM-dd HH:mm:ss') {
        foreach ($count in $Minute) {
            "$(([datetime] '2026-03-01 12:00').AddMinutes($count).ToString($Format, [cultureinfo]::InvariantCulture)) $Name $count"
            if ($count % 10 -eq 0) { "   at frame $count" }
        }
    }
}
AfterAll { Set-Location $Root }

Describe '-After and -Before' {
    BeforeAll {
        $null = Enter-NewFolder
        New-MinuteLines app (0..2999) | Set-Content app.log
        'Auto', 'GZip', 'Zstd' | ForEach-Object { $null = Compress-Text app.log -Method $_ }
        Compress-Archive app.log app.zip
        $range = @{ After = '2026-03-01 12:09'; Before = '2026-03-01 12:12' }
    }

    It 'keep the records of a range in <_>' -ForEach 'app.log', 'app.log.tcz', 'app.log.gz', 'app.log.zst', 'app.zip' {
        Get-CompressedContent $_ @range | Should -Be (New-MinuteLines app (9..11))
        $match = Select-CompressedText frame $_ @range -Context 2
        $match.LineNumber, $match.Time, $match.Context.PreContext.Count | Should -Be 13, ([datetime] '2026-03-01 12:10'), 2
    }

    It 'go with the counts of lines' {
        Get-CompressedContent app.log.tcz @range -Skip 1 -TotalCount 2 | Should -Be (New-MinuteLines app 10)
        Get-CompressedContent app.log.tcz @range -Tail 1 | Should -Be (New-MinuteLines app 11)
        (Get-CompressedContent app.log.tcz -Before '2026-03-01 12:02' -ReadCount 0).Count | Should -Be 3
    }

    It 'go with -NotMatch, -List and -Quiet' {
        Select-CompressedText app app.log.tcz @range -NotMatch -Raw | Should -Be '   at frame 10'
        Select-CompressedText app app.log.tcz @range -List -Raw | Should -Be (New-MinuteLines app 9)
        Select-CompressedText 'app 12$' app.log.tcz @range -Quiet | Should -BeFalse
    }

    It 'read data in memory' {
        Get-Content app.log | Compress-Text | Get-CompressedContent @range | Should -Be (New-MinuteLines app (9..11))
        New-MinuteLines app 12, 9, 11 | Compress-Text -PerRecord | Select-CompressedText 'app 1' -Merge -Raw |
            Should -Be (New-MinuteLines app 11, 12)
    }

    It 'date a stamp without a year by the last write time of its file or entry' {
        'Dec 31 23:59:59 old', 'Jan  1 00:00:01 new' | Set-Content syslog
        (Get-Item syslog).LastWriteTime = '2021-01-01 00:00:01'
        $null = Compress-Text syslog
        Compress-Archive syslog syslog.zip
        foreach ($file in 'syslog', 'syslog.tcz', 'syslog.zip') {
            Get-CompressedContent $file -After 2021-01-01 -Before 2021-01-02 | Should -Be 'Jan  1 00:00:01 new'
            (Select-CompressedText old $file).Time | Should -Be ([datetime] '2020-12-31 23:59:59')
        }
    }

    It 'compare instants as instants and other stamps as written, in any zone' -Tag Linux {
        '2026-03-01T12:00:00Z zoned', '2026-03-01 12:00:00 written' | Set-Content mixed.log
        '#Fields: date time note', '2026-03-01 12:00:00 w3c' | Set-Content w3c.log
        $script = "Import-Module '$Manifest'; " + {
            foreach ($after in [datetime] '2026-03-01 21:00', [datetime] '2026-03-01 12:00') {
                (Get-CompressedContent mixed.log, w3c.log -After $after -Before $after.AddSeconds(1)) -replace '.* ' -join ' '
            }
            (Select-CompressedText '^2' mixed.log, w3c.log).Time.Hour -join ' '
        }
        env TZ=Asia/Tokyo (Get-PowerShellCommand) -Command $script | Should -Be 'zoned w3c', 'written', '21 12 21'
    }

    It 'name -TimeFormat for <Line>, and go on to the next file' -ForEach @(
        @{ Line = '01/03/2026 12:10:00 a'; Id = 'AmbiguousTime'; Format = 'dd/MM/yyyy HH:mm:ss' }
        @{ Line = '2026|03|01 12h10 a'; Id = 'TimeNotFound'; Format = 'yyyy|MM|dd HH\hmm' }
    ) {
        $Line | Set-Content odd.log
        Get-ErrorId { Get-CompressedContent odd.log @range } | Should -Be $Id
        "$(Get-Errors { Select-CompressedText absent odd.log @range })" | Should -BeLike '*odd.log: *-TimeFormat*'
        (Get-CompressedContent odd.log, app.log @range -ErrorAction Ignore).Count | Should -Be 4
        Get-CompressedContent odd.log @range -TimeFormat $Format | Should -Be $Line
        (Select-CompressedText a odd.log -ErrorAction Stop).Time | Should -BeNullOrEmpty
        (Select-CompressedText a odd.log -TimeFormat $Format).Time | Should -Be ([datetime] '2026-03-01 12:10')
    }

    It 'refuse <_>' -ForEach '-After 2026-01-02 -Before 2026-01-01', '-After 2026-01-01 -Raw', '-Merge -Raw', '-TimeFormat HH:mm' {
        [scriptblock]::Create("Get-CompressedContent app.log $_") | Should -Throw -ErrorId 'InvalidOption,*'
    }
}

Describe 'The Time of a match' {
    BeforeEach {
        $null = Enter-NewFolder
        New-MinuteLines app (9..11) | Set-Content app.log
    }

    It 'is that of its record, also when it is first read after the command' {
        $found = Select-CompressedText 'frame|app 11' app.log
        $found.Time.Minute | Should -Be 10, 11
    }

    It 'is not taken from a file that has replaced its own' {
        $found = Select-CompressedText 'frame|app 11' app.log
        New-MinuteLines app (19..21) | Set-Content app.log
        $found[0].Time | Should -BeNullOrEmpty
        $found[1].Time.Minute | Should -Be 11
    }
}

Describe '-Merge' {
    BeforeEach { $null = Enter-NewFolder }

    It 'interleaves files and entries, with ties in their order and records whole' {
        New-MinuteLines b 10, 30 | Set-Content b.log
        New-MinuteLines a 5, 10, 41 | Compress-Text -DestinationPath a.gz | Out-Null
        New-MinuteLines c 20 'dd-MMM-yyyy HH:mm:ss' | Set-Content c.log
        Compress-Archive c.log c.zip
        (Get-CompressedContent b.log, a.gz, c.zip -Merge) -replace '^.*:00 | +at ' |
            Should -Be 'a 5', 'b 10', 'frame 10', 'a 10', 'frame 10', 'c 20', 'frame 20', 'b 30', 'frame 30', 'a 41'
        Get-CompressedContent b.log, a.gz -Merge -Tail 1 | Should -Be (New-MinuteLines a 41)

        $found = Get-Item b.log, a.gz, c.zip | Select-CompressedText none, 'fr(a)me' -Merge -Context 1, 0 -After '2026-03-01 12:10'
        $found | ForEach-Object { "$($_.Filename):$($_.Entry):$($_.LineNumber):$($_.Time.Minute)" } |
            Should -Be 'b.log::2:10', 'a.gz::3:10', 'c.zip:c.log:2:20', 'b.log::4:30'
        $found[1].Pattern, $found[1].Matches[0].Groups[1].Value, $found[1].Context.PreContext[0] |
            Should -Be 'fr(a)me', 'a', '2026-03-01 12:10:00 a 10'
    }

    It 'reads a rotation in order, whatever its names' {
        0..11 | ForEach-Object { New-MinuteLines app ((20 * $_)..(20 * $_ + 19)) | Set-Content "app.log.$(11 - $_)" }
        $null = Compress-Text (3..7).ForEach({ "app.log.$_" }) -RemoveSource
        Get-CompressedContent app.log* -Merge | Should -Be (New-MinuteLines app (0..239))
    }

    It 'reports a bad file and merges the others' {
        New-MinuteLines a 1 | Set-Content a.log
        'no time' | Set-Content b.log
        Get-ErrorId { Get-CompressedContent a.log, b.log, missing.log -Merge } | Should -Be PathNotFound, TimeNotFound
        Get-CompressedContent a.log, b.log -Merge -ErrorAction Ignore | Should -Be (New-MinuteLines a 1)
    }

    It 'needs few handles for many files' -Tag Linux {
        1..1000 | ForEach-Object { [IO.File]::WriteAllLines("$PWD/$_.log", [string[]] (New-MinuteLines $_ 1, 2)) }
        $script = "Import-Module '$Manifest'; (Get-CompressedContent *.log -Merge -ErrorAction Stop).Count"
        sh -c 'ulimit -n 400 && exec "$@"' sh (Get-PowerShellCommand) -Command $script | Should -Be 2000
    }
}
