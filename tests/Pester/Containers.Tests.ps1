BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Containers.ps1"
}
AfterAll { Set-Location $Root }

Describe 'Archives inside archives' {
    BeforeEach {
        $null = Enter-NewFolder
        $web = New-Zip ([ordered]@{ 'logs/app.log' = "start`ntimeout 1`n"; 'logs/app.log.1.gz' = New-GZip "timeout 2`n" })
        $prose = [IO.File]::ReadAllBytes("$Root/tests/Golden/Standard/prose.7z")
        Save-Bytes bundle.tar.gz (New-GZip (New-Tar ([ordered]@{ 'web.zip' = $web; 'prose.7z' = $prose; 'z.log' = "timeout 3`n" })))
    }

    It 'names the whole way to a match' {
        Select-CompressedText 'timeout \d' bundle.tar.gz | ForEach-Object { "$($_.Entry):$($_.LineNumber):$($_.Line)" } |
            Should -Be 'web.zip/logs/app.log:2:timeout 1', 'web.zip/logs/app.log.1.gz:1:timeout 2', 'z.log:1:timeout 3'
    }

    It 'lists entries that pipe into the readers' {
        $entries = Get-CompressedEntry bundle.tar.gz
        $entries.FullName | Should -Be 'web.zip/logs/app.log', 'web.zip/logs/app.log.1.gz', 'prose.7z/prose.txt', 'z.log'
        $entries[0].Name, $entries[0].Length, $entries[0].Path | Should -Be 'app.log', 16, (Get-Item bundle.tar.gz).FullName
        $entries[3, 1] | Get-CompressedContent | Should -Be 'timeout 3', 'timeout 2'
        $entries[2] | Get-CompressedContent | Should -Be (Get-Content "$Root/tests/Golden/Texts/prose.txt")
        ($entries[0] | Select-CompressedText timeout).Line | Should -Be 'timeout 1'
        ($entries[0] | Expand-Text -DestinationPath one.log).Length | Should -Be 16
    }

    It 'picks entries by <_>' -ForEach 'web.zip/logs/app.log', 'WEB.zip\logs\app.log', '*/app.log' {
        Get-CompressedContent bundle.tar.gz -Entry $_ -Tail 1 | Should -Be 'timeout 1'
    }

    It 'gives the tar without -Entry, and with it the entries as they are stored' {
        (Expand-Text bundle.tar.gz).Name | Should -Be bundle.tar
        (Expand-Text bundle.tar.gz -Entry * -DestinationPath out).Name | Should -Be web.zip, prose.7z, z.log
        [IO.File]::ReadAllBytes("$PWD/out/web.zip") | Should -Be $web
    }

    It 'makes a folder for a wildcard, however few entries it matches' {
        $null = Expand-Text bundle.tar.gz -Entry z* -DestinationPath out
        Get-Content out/z.log | Should -Be 'timeout 3'
    }

    It 'tests each entry under its own name' {
        $results = Test-CompressedText bundle.tar.gz -Entry * -Detailed
        $results.Entry | Should -Be web.zip, prose.7z, z.log
        $results.IsValid | Should -Be $true, $true, $true
        $results | Out-String -Width 100 | Should -Match 'bundle.tar.gz:prose.7z'
    }

    It 'reports a damaged inner archive once, and reads on' {
        Save-Bytes bad.tar (New-Tar ([ordered]@{ 'web.zip' = $web[0..30]; 'z.log' = "last`n" }))
        $errors = Get-Errors { Get-CompressedContent bad.tar -OutVariable script:lines }
        $errors.FullyQualifiedErrorId | Should -BeLike 'TruncatedData,*'
        "$errors" | Should -BeLike '*bad.tar:web.zip*'
        $script:lines | Should -Be last
    }

    It 'never removes an archive whose entries it extracted' {
        $null = Expand-Text bundle.tar.gz -Entry * -DestinationPath out -RemoveSource 2>&1 3>&1
        'bundle.tar.gz' | Should -Exist
    }
}

Describe 'The limits of archives' {
    BeforeEach { $null = Enter-NewFolder }

    It 'reads 16 layers and refuses 17' {
        $layers = "core`n"
        1..16 | ForEach-Object { $layers = New-Zip @{ 'a.zip' = $layers } }
        Save-Bytes 16.zip $layers
        Save-Bytes 17.zip (New-Zip @{ 'a.zip' = $layers })
        Get-CompressedContent 16.zip | Should -Be core
        Get-ErrorId { Get-CompressedContent 17.zip } | Should -Be LimitExceeded
    }

    It 'bounds what is unpacked from inner layers' {
        Save-Bytes a.zip (New-Zip @{ 'a.gz' = New-GZip ("line`n" * 50000) })
        "$(Get-Errors { Get-CompressedContent a.zip -MaxNestedBytes 100KB })" | Should -BeLike '*-MaxNestedBytes*'
        (Get-CompressedContent a.zip -MaxNestedBytes 300KB).Count | Should -Be 50000
    }

    It 'counts -MaxBytes over all that it extracts' {
        Save-Bytes a.tar (New-Tar ([ordered]@{ a = 'x' * 600; b = 'y' * 600 }))
        Get-ErrorId { Expand-Text a.tar -MaxBytes 1000 } | Should -Be LimitExceeded
        'b' | Should -Not -Exist
    }
}

Describe 'Extracting a tar' {
    BeforeEach {
        $folder = Enter-NewFolder
        $null = New-Item -ItemType Directory out, elsewhere
    }

    It 'refuses the name <_>, and extracts the rest' -ForEach '../elsewhere/x', 'a/../../elsewhere/x', '/x', 'ROOT/elsewhere/x' {
        Save-Bytes a.tar (New-Tar ([ordered]@{ $_.Replace('ROOT', $folder) = 'bad'; good = 'good' }))
        Get-ErrorId { Expand-Text a.tar -DestinationPath out } | Should -Be UnsafeEntryName
        (Get-ChildItem out, elsewhere -Recurse).Name | Should -Be good
    }

    It 'makes no link or device, and so writes through none' {
        Save-Bytes elsewhere/secret 'secret'
        Save-Bytes a.tar (New-Tar ([ordered]@{
            way = @{ Type = 'SymbolicLink'; LinkName = '../elsewhere' }
            'way/x' = 'inside'
            stolen = @{ Type = 'HardLink'; LinkName = '../elsewhere/secret' }
            disk = @{ Type = 'BlockDevice' }
            copy = @{ Type = 'HardLink'; LinkName = 'way/x' }
        }))
        Get-Warnings { Expand-Text a.tar -DestinationPath out } | Should -HaveCount 3
        (Get-ChildItem elsewhere).Name | Should -Be secret
        (Get-ChildItem out).Name | Should -Be way, copy
        Get-Content out/way/x, out/copy | Should -Be inside, inside
    }

    It 'does not follow a link that lies in the destination' -Tag Linux {
        $null = New-Item -ItemType SymbolicLink out/way -Target "$folder/elsewhere"
        Save-Bytes a.tar (New-Tar @{ 'way/x' = 'bad' })
        Get-ErrorId { Expand-Text a.tar -DestinationPath out } | Should -Be UnsafeEntryName
        Get-ChildItem elsewhere | Should -BeNullOrEmpty
    }

    It 'gives a file its time, and its mode without the set-id bits' {
        $time = [DateTimeOffset] '2024-02-29T12:00:06Z'
        Save-Bytes a.tar (New-Tar @{ 'run.sh' = @{ Content = 'exit'; ModificationTime = $time; Mode = 'SetUser, UserRead, UserExecute' } })
        $file = Expand-Text a.tar -DestinationPath out
        $file.LastWriteTimeUtc | Should -Be $time.UtcDateTime
        if (-not $IsWindows) {
            "$($file.UnixFileMode)" | Should -Be 'UserExecute, UserRead'
        }
    }
}

Describe 'The names in a zip' {
    BeforeEach { $null = Enter-NewFolder }

    It 'reads them in the code page of -EntryEncoding, where a backslash may be half a letter' {
        Save-Bytes a.zip (New-Zip ([ordered]@{ '予定表.log' = 'a'; 'ソフト.log' = 'b' }) ([Text.Encoding]::GetEncoding(932)))
        "$(Get-Warnings { Get-CompressedEntry a.zip })" | Should -BeLike '*-EntryEncoding*'
        (Get-CompressedEntry a.zip -EntryEncoding 932).FullName | Should -Be '予定表.log', 'ソフト.log'
        Get-CompressedContent a.zip -EntryEncoding 932 -Entry ソフト.log | Should -Be b
    }

    It 'leaves out what macOS adds, unless it is named' {
        Save-Bytes a.zip (New-Zip ([ordered]@{ 'orders.csv' = "id`n1`n"; '__MACOSX/._orders.csv' = "attributes`n" }))
        Get-CompressedContent a.zip | Should -Be id, 1
        Get-CompressedContent a.zip -Entry *.csv | Should -Be id, 1
        Select-CompressedText attributes a.zip | Should -BeNullOrEmpty
        Get-CompressedContent a.zip -Entry __MACOSX/* | Should -Be attributes
    }
}
