BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Get-CompressedContent' {
    BeforeAll {
        $null = Enter-NewFolder
        $lines = Get-Content (New-LogFile -Count 2500)
        'Auto', 'GZip', 'Zstd' | ForEach-Object { $null = Compress-Text app.log -Method $_ }

        function Join-Batches { ($input | ForEach-Object { "$($_ -is [array]):$($_ -join '|')" }) -join "`n" }
    }

    It 'reads <_> as Get-Content reads the original' -ForEach 'app.log', 'app.log.tcz', 'app.log.gz', 'app.log.zst' {
        $cases = @{ ReadCount = 0 }, @{ TotalCount = 3 }, @{ First = 0 }, @{ Tail = 4 }, @{ Last = 0 }, @{ Raw = $true },
            @{ ReadCount = 700 }, @{ ReadCount = 4; TotalCount = 10 }
        foreach ($case in $cases) {
            Get-CompressedContent $_ @case | Join-Batches | Should -BeExactly (Get-Content app.log @case | Join-Batches)
        }
        (Get-CompressedContent $_) -join '|' | Should -BeExactly ($lines -join '|')
    }

    It 'skips lines of <_>' -ForEach 'app.log', 'app.log.tcz', 'app.log.gz' {
        Get-CompressedContent $_ -Skip 2300 -TotalCount 2 | Should -Be $lines[2300, 2301]
        Get-CompressedContent $_ -Skip 2499 | Should -Be $lines[-1]
        Get-CompressedContent $_ -Skip 2500 | Should -BeNullOrEmpty
    }

    It 'counts for each file of a rotation' {
        Get-CompressedContent app.log* -Tail 1 | Should -Be (@($lines[-1]) * 4)
        Get-ChildItem app.log* | Get-CompressedContent -TotalCount 1 | Should -Be (@($lines[0]) * 4)
    }

    It 'reads results, bytes, Base64 and records' {
        $result = 'a', 'é' | Compress-Text -Method GZip
        $result | Get-CompressedContent | Should -Be 'a', 'é'
        $result.Bytes | Get-CompressedContent | Should -Be 'a', 'é'
        $result.Base64 | Get-CompressedContent | Should -Be 'a', 'é'
        'a', 'é' | Compress-Text -Method GZip -Encoding latin1 | Get-CompressedContent | Should -Be 'a', 'é'
        'a', 'é' | Compress-Text -Method Lzw -PerRecord | Get-CompressedContent | Should -Be 'a', 'é'
    }

    It 'reads across appends' {
        1..5 | ForEach-Object { $null = "a$_", "b$_" | Compress-Text -DestinationPath grown.tcz -Append }
        Get-CompressedContent grown.tcz -Tail 3 | Should -Be 'b4', 'a5', 'b5'
        Get-CompressedContent grown.tcz -Skip 7 | Should -Be 'b4', 'a5', 'b5'
    }

    It 'needs the table that the data was compressed with' {
        $table = New-CodeTable app.log -Method Huffman
        $null = Compress-Text app.log trained.tcz -CodeTable $table
        Get-CompressedContent trained.tcz -CodeTable $table -Tail 1 | Should -Be $lines[-1]
        (Get-Errors { Get-CompressedContent trained.tcz }).FullyQualifiedErrorId | Should -BeLike 'CodeTableRequired,*'
    }

    It 'emits nothing for an empty text' {
        $null = New-Item empty.log | Compress-Text
        Get-CompressedContent empty.log* | Should -BeNullOrEmpty
        @(Get-CompressedContent empty.log* -Raw).Count | Should -Be 0
    }

    It 'gives the whole lines of a cut file and then an error, also as <_>' -ForEach 'cut.gz', 'cut.log' {
        $bytes = [IO.File]::ReadAllBytes("$PWD/app.log.gz")
        [IO.File]::WriteAllBytes("$PWD/$_", $bytes[0..($bytes.Length / 2)])
        $read = Get-CompressedContent $_ -ReadCount 0 -ErrorVariable failure -ErrorAction SilentlyContinue
        $read.Count | Should -BeGreaterThan 1000
        $read -join '|' | Should -BeExactly ($lines[0..($read.Count - 1)] -join '|')
        $failure.FullyQualifiedErrorId | Should -BeLike 'TruncatedData,*'
        "$failure" | Should -BeLike "*$_*"
        Get-CompressedContent $_ -Tail 1 -ErrorAction Ignore | Should -Be $read[-1]
    }

    It 'never takes a damaged file for plain text' {
        $bytes = [IO.File]::ReadAllBytes("$PWD/app.log.gz")
        [IO.File]::WriteAllBytes("$PWD/text.gz", $bytes[3..2000])
        (Get-Errors { Get-CompressedContent text.gz }).FullyQualifiedErrorId | Should -BeLike 'UnknownFormat,*'
    }

    It 'reads what <Tool> wrote' -Tag NotWine -ForEach @{ Tool = 'xz' }, @{ Tool = 'bzip2' } {
        Skip-UnlessTool $Tool
        & $Tool -c app.log > "made-by-$Tool"
        Get-CompressedContent "made-by-$Tool" -Tail 2 | Should -Be $lines[-2, -1]
    }

    It 'reads the entries of a zip, each in its own encoding' {
        $null = New-Item logs/old -ItemType Directory
        Set-Content 'logs/a.log' 'a1', 'a2' -NoNewline
        Set-Content -LiteralPath 'logs/old/b[1].log' 'b1', 'b2' -Encoding unicode
        [IO.Compression.ZipFile]::CreateFromDirectory("$PWD/logs", "$PWD/logs.zip")
        Get-CompressedContent logs.zip -Tail 1 | Sort-Object | Should -Be 'a1a2', 'b2'
        Get-CompressedContent logs.zip -Entry 'OLD\*' | Should -Be 'b1', 'b2'
        Get-CompressedContent logs.zip -Entry 'old/b[1].log', '[' | Should -Be 'b1', 'b2'
        "$(Get-CompressedContent logs.zip -Entry none 3>&1)" | Should -BeLike '*logs.zip: No entry matches*'
    }

    It 'reads the files in a tar' {
        Copy-Item app.log (New-Item packed -ItemType Directory)
        [Formats.Tar.TarFile]::CreateFromDirectory("$PWD/packed", "$PWD/logs.tar", $false)
        $null = Compress-Text logs.tar -Method GZip
        Get-CompressedContent logs.tar.gz -Tail 1 | Should -Be $lines[-1]
    }

    It 'has limits that parameters raise' {
        $long = 'short', ('x' * (16MB + 1)) | Compress-Text -Method Zstd
        $long | Get-CompressedContent -ErrorVariable failure -ErrorAction SilentlyContinue | Should -Be 'short'
        "$($failure.FullyQualifiedErrorId) $failure" | Should -BeLike 'LimitExceeded,*-MaxLineBytes*'
        ($long | Get-CompressedContent -MaxLineBytes 17MB -Tail 1).Length | Should -Be (16MB + 1)
        "$(Get-Errors { $long | Get-CompressedContent -Raw -MaxBytes 1MB })" | Should -BeLike '*-MaxBytes*'
    }

    It 'refuses parameters that contradict each other' {
        { Get-CompressedContent app.log -Tail 1 -TotalCount 1 } | Should -Throw -ErrorId 'InvalidOption,*'
        { Get-CompressedContent app.log -Raw -Skip 1 } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'closes the file when the pipeline stops early' {
        Get-CompressedContent app.log.gz | Select-Object -First 1 | Should -Be $lines[0]
        { [IO.File]::Open("$PWD/app.log.gz", 'Open', 'ReadWrite', 'None').Dispose() } | Should -Not -Throw
    }
}
