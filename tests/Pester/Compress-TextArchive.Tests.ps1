BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    function New-Tree {
        $null = New-Item -ItemType Directory logs/site1, logs/site2, logs/empty
        $null = New-LogFile logs/site1/u_ex.log -Seed 1
        $null = New-LogFile logs/site2/u_ex.log -Seed 2
        $null = New-Item logs/nothing.log, logs/.hidden
    }

    function Get-FileEntry([string] $Archive) {
        (Get-CompressedEntry $Archive | Where-Object FullName -Match '\.\w+$').FullName | Sort-Object
    }

    $files = 'logs/.hidden', 'logs/nothing.log', 'logs/site1/u_ex.log', 'logs/site2/u_ex.log' | Sort-Object
}
AfterAll { Set-Location $Root }

Describe 'Compress-TextArchive to a .<_>' -ForEach 'tcz', 'zip' {
    BeforeAll { $archive = "logs.$_" }
    BeforeEach {
        $folder = Enter-NewFolder
        New-Tree
    }

    It 'keeps paths, content, times, empty files and empty folders' {
        (Get-Item logs/site1/u_ex.log).LastWriteTimeUtc = [datetime] '2024-02-29 12:00:06'
        $result = Compress-TextArchive logs $archive
        $result.Path, $result.CompressedBytes | Should -Be (Get-Item $archive).FullName, (Get-Item $archive).Length
        $result.OriginalBytes | Should -Be (Get-ChildItem logs -Recurse -File | Measure-Object Length -Sum).Sum

        $null = Expand-Text $archive -DestinationPath (New-Item -ItemType Directory out)
        Get-Hash ($files -replace '^', 'out/') | Should -Be (Get-Hash $files)
        'out/logs/empty' | Should -Exist
        (Get-Item out/logs/site1/u_ex.log).LastWriteTimeUtc | Should -Be ([datetime] '2024-02-29 12:00:06')
    }

    It 'replaces only with -Force, and is never its own input' {
        $null = Compress-TextArchive logs logs/$archive
        Get-ErrorId { Compress-TextArchive logs logs/$archive } | Should -Be DestinationExists
        $null = Compress-TextArchive logs logs/$archive -Force
        $null = Compress-TextArchive logs/* logs/$archive -Append -Include $archive, nothing.*
        Get-FileEntry logs/$archive | Should -Be ($files + 'nothing.log' | Sort-Object)
    }

    It 'keeps both entries where -Append brings a name again' {
        $lines = foreach ($seed in 1, 2) {
            Get-Content (New-LogFile -Count 3 -Seed $seed)
            $null = Compress-TextArchive app.log $archive -Append -RemoveSource
        }

        Get-CompressedContent $archive -Entry app.log | Should -Be $lines
        Get-Names | Sort-Object | Should -Be logs, $archive
    }

    It 'appends nothing to <Name>' -ForEach @(
        @{ Name = 'a stream'; Id = 'UnknownFormat|TruncatedData'; Make = { Compress-Text -Text abc -AsBytes } }
        @{ Name = 'a cut archive'; Id = 'TruncatedData'; Make = { [IO.File]::ReadAllBytes((Compress-TextArchive logs $archive).Path)[0..900] } }
    ) {
        [IO.File]::WriteAllBytes("$folder/$archive", (& $Make))
        $before = Get-Hash $archive
        Get-ErrorId { Compress-TextArchive logs $archive -Append -RemoveSource } | Should -Match $Id
        Get-Hash $archive | Should -Be $before
        $files | Should -Exist
    }

    It 'removes every file but one that is being written, and leaves the folders' {
        $before = Get-Content logs/site2/u_ex.log
        $writer = [IO.File]::Open("$folder/logs/site1/u_ex.log", 'Append', 'Write', ($IsMacOS ? 'None' : 'Read'))
        try {
            Get-ErrorId { Compress-TextArchive logs $archive -RemoveSource } | Should -Be SourceInUse
        }
        finally {
            $writer.Dispose()
        }

        (Get-ChildItem logs -Recurse -File -Force).Directory.Name | Should -Be site1
        'logs/empty' | Should -Exist
        Get-CompressedContent $archive | Should -Be $before
    }

    It 'is no more readable than its files and folders, and keeps their modes' -Tag Linux {
        chmod 755 logs logs/*/
        chmod 644 $files
        (Get-Item (Compress-TextArchive logs $archive).Path).UnixMode | Should -Be '-rw-r--r--'
        chmod 750 logs/site1
        (Get-Item (Compress-TextArchive logs $archive -Force).Path).UnixMode | Should -Be '-rw-r-----'
        chmod 700 (New-LogFile)
        (Get-Item (Compress-TextArchive app.log $archive -Append).Path).UnixMode | Should -Be '-rw-------'
        $null = Expand-Text $archive -Entry app.log -DestinationPath (New-Item -ItemType Directory out)
        (Get-Item out/app.log).UnixMode | Should -Be '-rwx------'
    }

    It 'gives one error for a file that cannot be read, and holds the rest' -Tag Linux {
        mkfifo logs/pipe
        ln -s gone logs/dangling.log
        ln -s /proc/self/mem logs/faulty.log
        Get-ErrorId { Compress-TextArchive logs $archive } | Sort-Object | Should -Be IOError, NotAFile, PathNotFound
        Get-FileEntry $archive | Should -Be $files
    }
}

Describe 'Compress-TextArchive' {
    BeforeEach {
        $folder = Enter-NewFolder
        New-Tree
    }

    It 'names entries for <Name>' -ForEach @(
        @{ Name = 'a wildcard'; Run = { Compress-TextArchive logs/s* a }; Names = 'site1/u_ex.log', 'site2/u_ex.log' }
        @{ Name = 'a piped path'; Run = { 'logs/site1' | Compress-TextArchive -DestinationPath a }; Names = 'site1/u_ex.log' }
        @{
            Name = 'a listing that has folders and their files'; Names = 'site1/u_ex.log', 'site2/u_ex.log'
            Run = { Get-ChildItem logs -Recurse | Compress-TextArchive -DestinationPath a -Exclude nothing.log }
        }
        @{
            Name = 'files that share a name'; Names = 'nothing.log', 'site1/u_ex.log', 'site2/u_ex.log'
            Run = { Get-ChildItem logs -Recurse -File -Filter *.log | Compress-TextArchive -DestinationPath a }
        }
        @{ Name = 'a filter'; Run = { Compress-TextArchive -LiteralPath logs/ a -Filter n* -Recurse }; Names = 'logs/nothing.log' }
    ) {
        $null = & $Run
        Get-FileEntry a.tcz | Should -Be $Names
    }

    It 'puts the files of one log in sequence, whatever their folders' {
        'site1/app-10.log', 'site2/app-9.log', 'site1/web.log', 'site2/app-11.log' | ForEach-Object { Set-Content logs/$_ $_ }
        $null = Compress-TextArchive logs a.tcz -Exclude u_ex.log
        Get-CompressedContent a.tcz | Should -Be 'site2/app-9.log', 'site1/app-10.log', 'site2/app-11.log', 'site1/web.log'
    }

    It 'follows no link to a folder, and removes only the names that it was given' -Tag Linux {
        $outside = New-LogFile (Join-Path (New-Item -ItemType Directory outside).Name app.log)
        ln -s ../outside logs/folder
        ln -s $outside logs/far.log
        ln -s site1/u_ex.log logs/z-near.log
        ln logs/site2/u_ex.log logs/twin.log
        $output = Get-ChildItem logs -Force | Compress-TextArchive -DestinationPath a.tcz -RemoveSource -ErrorAction Stop 3>&1
        "$output" | Should -BeLike '*logs/folder: It is a link to a folder*'
        Get-CompressedContent a.tcz -Entry far.log | Should -Be (Get-Content $outside)
        find logs -type f -o -type l | Should -Be logs/folder
        Get-FileEntry a.tcz | Should -HaveCount 7
    }

    It 'keeps a file that changes after it was read' {
        New-NoiseFile logs/z.log 1MB
        $errors = Invoke-Meddled 'Compress-TextArchive logs a.tcz -RemoveSource -CompressionLevel SmallestSize' {
            # By the time that a tenth of a second has gone into packing, these few files have been read.
            Start-Sleep -Milliseconds 100
            Add-Content logs/site1/u_ex.log 'one more'
        }

        (Get-CompressedContent a.tcz) + (Get-Content logs/site1/u_ex.log -ErrorAction Ignore) -eq 'one more' | Should -Not -BeNullOrEmpty
        @($errors).Count | Should -Be @(Get-ChildItem logs -Recurse -File -Force).Count
    }

    It 'touches nothing under -WhatIf, or where there is nothing to put in' {
        Compress-TextArchive logs a.tcz -RemoveSource -WhatIf | Should -BeNullOrEmpty
        "$(Get-Warnings { Compress-TextArchive logs a.tcz -Include none })" | Should -BeLike '*nothing to put into it*'
        Get-Names | Should -Be logs
        $files | Should -Exist
    }

    It 'refuses the destination <_>' -ForEach 'a.7z', 'a.tar.gz', 'logs' {
        { Compress-TextArchive logs $_ } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'makes an archive to which no plain text can be appended' {
        $before = Get-Hash (Compress-TextArchive logs a.tcz).Path
        Get-ErrorId { 'line' | Compress-Text -DestinationPath a.tcz -Append } | Should -Be UnknownFormat
        Get-ErrorId { Compress-Text logs/site1/u_ex.log a.tcz -Append } | Should -Be UnknownFormat
        Get-Hash a.tcz | Should -Be $before
    }

    It 'mends the end that a killed append has torn' {
        $part = [IO.File]::ReadAllBytes((Compress-TextArchive logs/site2 part.tcz).Path)
        $length = (Compress-TextArchive logs/site1 a.tcz).CompressedBytes
        Rename-Item part.tcz ".a.tcz.append-$length"
        [IO.File]::WriteAllBytes("$folder/a.tcz", [IO.File]::ReadAllBytes("$folder/a.tcz") + $part[0..300])
        $null = Compress-TextArchive logs/nothing.log a.tcz -Append
        Get-FileEntry a.tcz | Should -Be nothing.log, site1/u_ex.log
        Get-Names | Sort-Object | Should -Be a.tcz, logs
    }

    It 'lets -Salvage name the entries of a damaged block, and extract the others' {
        $length = (Compress-TextArchive logs/site1 a.tcz).CompressedBytes
        $null = Compress-TextArchive logs/site2 a.tcz -Append
        $bytes = [IO.File]::ReadAllBytes("$folder/a.tcz")
        $bytes[$length / 2] = $bytes[$length / 2] -bxor 1
        [IO.File]::WriteAllBytes("$folder/a.tcz", $bytes)
        Test-CompressedText a.tcz -ErrorAction Ignore | Should -BeFalse
        "$(Get-Warnings { Expand-Text a.tcz -DestinationPath (New-Item -ItemType Directory out) -Salvage })" |
            Should -BeLike '*site1/u_ex.log*'
        Get-Hash out/site2/u_ex.log | Should -Be (Get-Hash logs/site2/u_ex.log)
    }
}
