BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
}
AfterAll { Set-Location $Root }

Describe '-Timestamp' {
    BeforeAll {
        function New-DatedLog([string] $Text, [string] $Name = 'app.log') {
            (New-Item $Name -Force -Value $Text).LastWriteTime = [datetime]'2026-03-01 23:59:59'
        }
    }

    BeforeEach {
        $folder = Enter-NewFolder
        New-DatedLog one
    }

    It 'names the output after the last write time, in any culture' {
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'th-TH'
            $result = Compress-Text app.log -Timestamp -RemoveSource
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }

        Get-Names | Should -BeExactly app.log-20260301-235959.tcz
        $result.Path | Should -Be (Join-Path $folder app.log-20260301-235959.tcz)
    }

    It 'counts on where the name is taken, even with -Force' {
        $results = 'one', 'two', 'three' | ForEach-Object { New-DatedLog $_; Compress-Text app.log -Timestamp -RemoveSource -Force }
        $results.Path | Split-Path -Leaf |
            Should -Be app.log-20260301-235959.tcz, app.log-20260301-235959-2.tcz, app.log-20260301-235959-3.tcz
        $results | Get-CompressedContent | Should -Be one, two, three
    }

    It 'goes into a folder, or before the extension of a named file' {
        $null = New-Item -ItemType Directory out
        New-DatedLog two other/app.log
        $null = Compress-Text app.log, other/app.log out -Timestamp -Method Zstd
        $null = Compress-Text app.log out/web.gz -Timestamp
        'app.log-20260301-235959.zst', 'app.log-20260301-235959-2.zst', 'web-20260301-235959.gz' |
            ForEach-Object { Get-CompressedContent "out/$_" } | Should -Be one, two, one
    }

    It 'passes over a name that is taken under way' {
        New-NoiseFile app.log 1MB
        (Get-Item app.log).LastWriteTime = [datetime]'2026-03-01 23:59:59'
        $hash = Get-Hash app.log
        Invoke-Meddled "Compress-Text app.log -Method $SlowMethod -Timestamp -Force -RemoveSource" {
            'theirs' > app.log-20260301-235959.tcz
        } | Should -BeNullOrEmpty
        Get-Content app.log-20260301-235959.tcz | Should -Be theirs
        Get-Hash (Expand-Text app.log-20260301-235959-2.tcz) | Should -Be $hash
    }

    It 'is refused where there is no new file or no time' {
        { Compress-Text app.log -Timestamp -Append } | Should -Throw -ErrorId 'InvalidOption,*'
        { Compress-Text app.log -Timestamp -AsBytes } | Should -Throw -ErrorId 'InvalidOption,*'
        Get-ErrorId { 'text' | Compress-Text -DestinationPath a.tcz -Timestamp } | Should -Be InvalidOption
        Get-Names | Should -Be app.log
    }
}
