BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Expand-Text in memory' {
    BeforeAll { $text = (New-LogLines 40) -join "`n" }

    It 'detects <_> by content' -ForEach 'Auto', 'GZip', 'ZLib', 'Deflate', 'Brotli', 'Zstd', 'Lzc' {
        $text | Compress-Text -Method $_ -AsBase64 | Expand-Text | Should -BeExactly $text
    }

    It 'reads Base64 that is wrapped, in lines or URL-safe' {
        $wrapped = [Convert]::ToBase64String(($text | Compress-Text -Method GZip).Bytes, 'InsertLineBreaks')
        $wrapped | Expand-Text | Should -BeExactly $text
        $wrapped -split "`r`n" | Expand-Text | Should -BeExactly $text
        ($wrapped -replace '\s|=').Replace('+', '-').Replace('/', '_') | Expand-Text | Should -BeExactly $text
    }

    It 'takes each of several blobs by itself, and goes on after a bad one' {
        $blobs = ('one' | Compress-Text -AsBase64), 'not Base64!', ('two' | Compress-Text -Method GZip -AsBase64)
        $blobs | Expand-Text -ErrorVariable errors -ErrorAction SilentlyContinue | Should -Be one, two
        $errors | Should -HaveCount 1
    }

    It 'reads a result that went through Export-Clixml or Export-Csv' {
        $result = 'café' | Compress-Text -Method GZip -Encoding latin1
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($result)) |
            Expand-Text | Should -BeExactly 'café'
        $result | ConvertTo-Csv | ConvertFrom-Csv | Expand-Text | Should -BeExactly 'café'
    }

    It 'never gives a shorter result for a cut <_>' -ForEach 'Auto', 'GZip', 'ZLib', 'Zstd', 'Brotli', 'Deflate' {
        [byte[]] $whole = 'some text to cut, some text to cut' | Compress-Text -Method $_ -AsBytes
        foreach ($length in 1..($whole.Length - 1)) {
            Expand-Text -InputObject ([byte[]] $whole[0..($length - 1)]) -Method $_ -ErrorVariable errors -ErrorAction SilentlyContinue |
                Should -BeNullOrEmpty
            $errors[0].FullyQualifiedErrorId | Should -Match '^(TruncatedData|CorruptData)'
        }
    }

    It 'stops at -MaxBytes' {
        $result = 'a' * 5000 | Compress-Text
        $result | Expand-Text -MaxBytes 5000 | Should -Be ('a' * 5000)
        $failure = Get-Errors { $result | Expand-Text -MaxBytes 4999 }
        $failure.FullyQualifiedErrorId | Should -BeLike 'LimitExceeded*'
        "$failure" | Should -BeLike '*-MaxBytes*'
    }

    It 'names -Encoding and -AsBytes for bytes that are not text' {
        $blob = Compress-Text -InputObject ([byte[]](0x63, 0x61, 0x66, 0xE9)) -AsBase64
        $failure = Get-Errors { $blob | Expand-Text }
        $failure.FullyQualifiedErrorId | Should -BeLike 'InvalidText*'
        "$failure" | Should -BeLike '*-Encoding*-AsBytes*'
        $blob | Expand-Text -Encoding 1252 | Should -BeExactly 'café'
    }
}

Describe 'Expand-Text with files' {
    BeforeEach {
        $null = Enter-NewFolder
        $hash = Get-Hash (New-LogFile)
        $null = Compress-Text app.log
    }

    It 'restores the original name, and emits the file' {
        Remove-Item app.log
        $file = Expand-Text app.log.tcz
        $file | Should -BeOfType IO.FileInfo
        $file.Name | Should -Be app.log
        Get-Hash app.log | Should -Be $hash
    }

    It 'replaces nothing without -Force, and writes nothing under -WhatIf' {
        'newer' | Set-Content app.log
        (Get-Errors { Expand-Text app.log.tcz }).FullyQualifiedErrorId | Should -BeLike 'DestinationExists*'
        Expand-Text app.log.tcz -Force -WhatIf
        Get-Content app.log | Should -Be newer
    }

    It 'leaves an older destination untouched when the data is damaged' {
        $bytes = [IO.File]::ReadAllBytes("$PWD/app.log.tcz")
        $bytes[-1] = $bytes[-1] -bxor 1
        [IO.File]::WriteAllBytes("$PWD/app.log.tcz", $bytes)
        $failure = Get-Errors { Expand-Text app.log.tcz -Force }
        $failure.FullyQualifiedErrorId | Should -BeLike 'CorruptData*'
        "$failure" | Should -BeLike '*app.log.tcz*'
        Get-Hash app.log | Should -Be $hash
        (Get-ChildItem -Force).Name | Should -Be app.log, app.log.tcz
    }

    It 'caps a file at -MaxBytes' {
        (Get-Errors { Expand-Text app.log.tcz back -MaxBytes 100 }).FullyQualifiedErrorId | Should -BeLike 'LimitExceeded*'
        'back' | Should -Not -Exist
    }

    It 'calls plain text an unknown format' {
        (Get-Errors { Expand-Text app.log }).FullyQualifiedErrorId | Should -BeLike 'UnknownFormat*'
    }

    It 'salvages the sound parts of a .tcz, and says what is missing' {
        'first', 'second', 'third' | ForEach-Object { $_ | Compress-Text -DestinationPath parts.tcz -Method Stored -Append }
        $damaged = [IO.File]::ReadAllText("$PWD/parts.tcz", [Text.Encoding]::Latin1).Replace('second', 'sec0nd')
        [IO.File]::WriteAllText("$PWD/parts.tcz", $damaged, [Text.Encoding]::Latin1)
        Expand-Text parts.tcz -Salvage -WarningVariable warnings -WarningAction SilentlyContinue | Get-Content | Should -Be first, third
        "$warnings" | Should -Match 'parts.tcz: [78] bytes are missing'
    }

    It 'salvages the readable start of a cut .gz' {
        $bytes = Compress-Text app.log -Method GZip -AsBytes
        [IO.File]::WriteAllBytes("$PWD/cut.gz", $bytes[0..($bytes.Length / 2)])
        $start = Expand-Text cut.gz -Salvage -WarningVariable warnings -WarningAction SilentlyContinue | Get-Content -Raw
        $start.Length | Should -BeGreaterThan 1000
        (Get-Content -Raw app.log).StartsWith($start) | Should -BeTrue
        $warnings | Should -HaveCount 1
    }
}

Describe 'Expand-Text with a zip' {
    BeforeAll {
        function New-Zip([string[]] $Name) {
            $zip = [IO.Compression.ZipFile]::Open("$PWD/logs.zip", 'Create')
            foreach ($entry in $Name) {
                $writer = [IO.StreamWriter]::new($zip.CreateEntry($entry).Open())
                $writer.Write("text of $entry")
                $writer.Dispose()
            }

            $zip.Dispose()
        }
    }
    BeforeEach { $null = Enter-NewFolder; $null = New-Item -ItemType Directory out }

    It 'writes each entry below the destination' {
        New-Zip a.log, old/b.log, notes.txt
        Expand-Text logs.zip out -Entry *.log | Should -HaveCount 2
        Get-Content out/a.log, out/old/b.log | Should -Be 'text of a.log', 'text of old/b.log'
        'out/notes.txt' | Should -Not -Exist
    }

    It 'gives a string for each entry of a zip in memory' {
        New-Zip a.log, b.log
        Expand-Text -InputObject ([IO.File]::ReadAllBytes("$PWD/logs.zip")) | Should -Be 'text of a.log', 'text of b.log'
    }

    It 'writes only one entry to a named file' {
        New-Zip a.log, b.log
        Get-Errors { Expand-Text logs.zip one.log } | Should -HaveCount 1
        Expand-Text logs.zip one.log -Entry b.log | Get-Content | Should -Be 'text of b.log'
    }

    It 'refuses the name <_> and goes on' -ForEach '../up.log', 'a/../../up.log', '..\up.log', '/up.log' {
        New-Zip $_, good.log
        (Get-Errors { Expand-Text logs.zip out }).FullyQualifiedErrorId | Should -BeLike 'UnsafeEntryName*'
        (Get-ChildItem -Recurse -File).Name | Should -Be logs.zip, good.log
    }

    It 'counts all entries against -MaxBytes' {
        New-Zip a.log, b.log
        (Get-Errors { Expand-Text logs.zip out -MaxBytes 20 }).FullyQualifiedErrorId | Should -BeLike 'LimitExceeded*'
    }
}
