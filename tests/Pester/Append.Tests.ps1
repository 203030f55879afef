BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
}
AfterAll { Set-Location $Root }

Describe '-Append to a .<_>' -ForEach 'tcz', 'gz', 'zst' {
    BeforeAll { $archive = "all.$_" }
    BeforeEach { $folder = Enter-NewFolder }

    It 'creates it, and then adds to it without rewriting it' {
        $null = 'one' | Compress-Text -DestinationPath $archive -Append
        $before = Get-Content $archive -AsByteStream
        'two' > a.log; 'three' > b.log
        $null = Compress-Text *.log $archive -Append -RemoveSource
        Get-Names | Should -Be $archive
        Get-Content $archive -AsByteStream -TotalCount $before.Count | Should -Be $before
        Get-CompressedContent $archive | Should -Be one, two, three
        Get-CompressedContent $archive -Tail 2 | Should -Be two, three
    }

    It 'adds text in the encoding that it has, with no second mark' {
        $null = 'één' | Compress-Text -DestinationPath $archive -Encoding unicode
        $null = 'twee' | Compress-Text -DestinationPath $archive -Append
        'één', 'twee' | Set-Content expected -Encoding unicode
        Get-Hash (Expand-Text $archive) | Should -Be (Get-Hash expected)
    }

    It 'refuses text or a file in another encoding' {
        $hash = Get-Hash ('one' | Compress-Text -DestinationPath $archive).Path
        'two' | Set-Content wide.log -Encoding unicode
        Get-ErrorId { 'two' | Compress-Text -DestinationPath $archive -Append -Encoding unicode } | Should -Be InvalidText
        Get-ErrorId { Compress-Text wide.log $archive -Append -RemoveSource } | Should -Be InvalidText
        Get-Hash $archive | Should -Be $hash
        Get-Names | Should -Be $archive, wide.log
    }

    It 'refuses a file that is cut or is something else' {
        $log = New-LogFile
        $bytes = [IO.File]::ReadAllBytes((Compress-Text app.log $archive).Path)
        [IO.File]::WriteAllBytes("$folder/$archive", $bytes[0..($bytes.Length - 9)])
        Get-ErrorId { Compress-Text app.log $archive -Append -RemoveSource } | Should -Be TruncatedData
        (Get-Item $archive).Length | Should -Be ($bytes.Length - 8)

        'plain' > $archive
        Get-ErrorId { Compress-Text app.log $archive -Append -RemoveSource } | Should -Be UnknownFormat
        Get-Content $archive | Should -Be plain
        $log | Should -Exist
    }

    It 'cuts off the torn end that its journal proves' {
        $null = 'one' | Compress-Text -DestinationPath $archive
        $start = (Get-Item $archive).Length
        $part = [IO.File]::ReadAllBytes((New-LogLines | Compress-Text -DestinationPath "part-$archive").Path)
        [IO.File]::WriteAllBytes("$folder/.$archive.append-$start", $part)
        Add-Content $archive $part[0..99] -AsByteStream
        $null = 'two' | Compress-Text -DestinationPath $archive -Append
        Get-CompressedContent $archive | Should -Be one, two
        Get-Names | Should -Be $archive, "part-$archive"
    }

    It 'goes on while the module itself reads the file, and so does -Force' {
        $null = New-LogLines 20000 | Compress-Text -DestinationPath $archive
        $null = Get-CompressedContent $archive | Where-Object { $_ -like '* request 1 *' } |
            ForEach-Object { 'added' | Compress-Text -DestinationPath $archive -Append -ErrorAction Stop }
        Get-CompressedContent $archive -Tail 1 | Should -Be added

        $read = Get-CompressedContent $archive | ForEach-Object {
            if ($_ -like '* request 1 *') { $null = 'new' | Compress-Text -DestinationPath $archive -Force -ErrorAction Stop }
            $_
        }
        $read | Should -HaveCount 20001
        Get-CompressedContent $archive | Should -Be new
        Get-Names | Should -Be $archive
    }

    It 'sees damage that comes between two appends of one command' {
        $null = 1..3 | ForEach-Object { New-LogFile "$_.log" }
        $errors = Get-Errors {
            Compress-Text *.log $archive -Append -RemoveSource | Where-Object SourcePath -Like '*2.log' |
                ForEach-Object { Add-Content $archive junk }
        }
        "$errors" | Should -BeLike '*3.log: Nothing was appended*'
        '3.log' | Should -Exist
    }
}

Describe '-Append' {
    BeforeEach { $folder = Enter-NewFolder }

    It 'refuses a format that cannot be joined' {
        { 'x' | Compress-Text -DestinationPath a.br -Append } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'keeps every one of many equal parts' {
        $part = [IO.File]::ReadAllBytes(('the same line' | Compress-Text -DestinationPath same.gz).Path)
        [IO.File]::WriteAllBytes("$folder/same.gz", $part * 2000)
        $null = 'the same line' | Compress-Text -DestinationPath same.gz -Append
        (Get-Content (Expand-Text same.gz -RemoveSource)).Count | Should -Be 2001
    }

    It 'adds to a name of <_> characters' -ForEach 248, 255 {
        $name = 'a' * ($_ - 3) + '.gz'
        $null = 1..3 | ForEach-Object { $_ | Compress-Text -DestinationPath $name -Append }
        Get-CompressedContent $name | Should -Be 1, 2, 3
        Get-Names | Should -Be $name
    }

    It 'adds to the file that has the name when its turn comes' {
        $null = New-LogFile
        $null = 'old' | Compress-Text -DestinationPath all.gz
        $lock = [IO.File]::Open("$folder/all.gz", 'Open', 'ReadWrite', ($IsWindows ? 'Delete' : 'None'))
        Invoke-Meddled 'Compress-Text app.log all.gz -Append -RemoveSource' {
            Start-Sleep -Milliseconds 200
            [IO.File]::Move("$folder/all.gz", "$folder/moved.gz")
            $lock.Dispose()
        } | Should -BeNullOrEmpty
        Get-CompressedContent moved.gz | Should -Be old
        Get-CompressedContent all.gz | Should -HaveCount 200
    }

    It 'refuses a part that would need a second trained table' {
        $one, $other = 1, 2 | ForEach-Object { New-LogLines -Seed $_ | New-CodeTable -Method Huffman }
        $null = 1, 2 | ForEach-Object { "line $_" | Compress-Text -DestinationPath a.tcz -Append -CodeTable $one }
        Get-ErrorId { 'line 3' | Compress-Text -DestinationPath a.tcz -Append -CodeTable $other } | Should -Be CodeTableMismatch
        Get-CompressedContent a.tcz -CodeTable $one | Should -Be 'line 1', 'line 2'
    }

    It 'writes a .<Extension> that <Tool> reads' -Tag Process, NotWine -ForEach @(
        @{ Extension = 'gz'; Tool = 'gzip' }, @{ Extension = 'zst'; Tool = 'zstd' }
    ) {
        Skip-UnlessTool $Tool
        $null = 'one', 'two' | ForEach-Object { $_ | Compress-Text -DestinationPath "a.$Extension" -Append }
        & $Tool -dc "a.$Extension" | Should -Be one, two
    }
}

Describe '-Append in other processes' -Tag Process {
    BeforeEach { $folder = Enter-NewFolder }

    It 'never interleaves two appenders, from the creation of the file on' {
        New-NoiseFile a.log 100KB -Seed 1
        New-NoiseFile b.log 100KB -Seed 2
        $appenders = 'a', 'b' | ForEach-Object {
            Start-Script "`$null = Compress-Text $_.log $_.tcz; [Console]::WriteLine(); `$null = [Console]::ReadLine()
                foreach (`$name in 'all.tcz', 'all.gz', 'all.zst') { `$null = Compress-Text (@('$_.log') * 10) `$name -Append }"
        }
        try {
            $null = $appenders | ForEach-Object { Read-Line $_ }
            $appenders | ForEach-Object { $_.StandardInput.WriteLine() }
            $appenders | ForEach-Object { $_.WaitForExit(120000) -and $_.ExitCode -eq 0 } | Should -Be $true, $true
        }
        finally {
            $appenders | ForEach-Object { Stop-Program $_ }
        }

        foreach ($name in 'all.tcz', 'all.gz', 'all.zst') {
            $order = (Get-CompressedContent $name -Raw).Replace((Get-Text a.log), 'a').Replace((Get-Text b.log), 'b')
            $order.Length | Should -Be 20
            $order -replace 'b' | Should -Be ('a' * 10)
        }

        Get-Names | Should -Not -BeLike '.*'
    }

    It 'loses nothing of a .<_> when it dies in mid-write, and the next append mends it' -Tag Linux -ForEach 'tcz', 'gz', 'zst' {
        New-NoiseFile old.log 400KB -Seed 1
        New-NoiseFile new.log 400KB -Seed 2
        $null = Compress-Text old.log "all.$_"
        $command = (Get-SizeLimitPrefix 600KB -Fatal) + (Get-PowerShellCommand)
        (Start-Script "Compress-Text new.log all.$_ -Append -RemoveSource" $command).WaitForExit()

        (Get-Item "all.$_").Length | Should -Be 600KB
        Test-CompressedText "all.$_" | Should -BeFalse
        $null = Expand-Text "all.$_" saved -Salvage -WarningAction Ignore
        (Get-Text saved).StartsWith((Get-Text old.log), 'Ordinal') | Should -BeTrue

        $null = Compress-Text new.log "all.$_" -Append
        Assert-SameText (Get-CompressedContent "all.$_" -Raw) ((Get-Text old.log) + (Get-Text new.log))
        Get-Names | Should -Not -BeLike '.*'
    }
}
