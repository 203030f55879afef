BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    # The system's own, since a version manager's shim takes half a second to start.
    $python = '/usr/bin/python3'
}
AfterAll { Set-Location $Root }

Describe '-RemoveSource' {
    BeforeEach { $folder = Enter-NewFolder }

    It 'leaves only the output, both ways, and carries the time over in a .<_>' -ForEach 'tcz', 'gz', 'zst', 'br', 'Z' {
        $hash = Get-Hash (New-LogFile)
        $time = (Get-Item app.log).LastWriteTimeUtc = [datetime]'2020-02-03 04:05:06.7'
        $null = Compress-Text app.log "app.log.$_" -RemoveSource
        Get-Names | Should -Be "app.log.$_"
        (Get-Item "app.log.$_").LastWriteTimeUtc | Should -Be $time

        (Expand-Text "app.log.$_" -RemoveSource).LastWriteTimeUtc | Should -Be $time
        Get-Names | Should -Be app.log
        Get-Hash app.log | Should -Be $hash
    }

    It 'takes an empty file' {
        $null = New-Item empty.log
        (Compress-Text empty.log -RemoveSource | Expand-Text -RemoveSource).Length | Should -Be 0
        Get-Names | Should -Be empty.log
    }

    It 'keeps a source whose destination exists' {
        $null = New-LogFile; 'old' > app.log.tcz
        Get-ErrorId { Compress-Text app.log -RemoveSource } | Should -Be DestinationExists
        Get-Names | Should -Be app.log, app.log.tcz
    }

    It 'keeps a source whose destination appears under way' {
        New-NoiseFile a.log 1MB
        $errors = Invoke-Meddled "Compress-Text a.log -Method $SlowMethod -RemoveSource" { 'theirs' > a.log.tcz }
        $errors.FullyQualifiedErrorId | Should -BeLike 'DestinationExists,*'
        Get-Names | Should -Be a.log, a.log.tcz
        Get-Content a.log.tcz | Should -Be theirs
    }

    It 'keeps the second of two sources that have one destination' {
        $null = New-Item -ItemType Directory one, two, out
        $hash = Get-Hash (New-LogFile one/app.log); $null = New-LogFile two/app.log -Seed 2
        Get-ErrorId { Compress-Text */app.log out -Force -RemoveSource } | Should -Be DestinationExists
        'two/app.log' | Should -Exist
        Get-Hash (Expand-Text out/app.log.tcz) | Should -Be $hash
    }

    It 'keeps a compressed file that has other bytes behind its end' {
        $null = 'text' | Compress-Text -DestinationPath a.gz
        Add-Content a.gz 'these would be lost'
        Get-ErrorId { Expand-Text a.gz -RemoveSource -WarningAction Ignore } | Should -Be CorruptData
        Get-Names | Should -Be a.gz
    }

    It 'keeps a source that changes while its append waits for the lock, and adds nothing' {
        $log = New-LogFile
        $null = 'first' | Compress-Text -DestinationPath all.gz
        $lock = [IO.File]::Open("$folder/all.gz", 'Open', 'ReadWrite', 'None')
        $errors = Invoke-Meddled 'Compress-Text app.log all.gz -Append -RemoveSource' {
            Start-Sleep -Milliseconds 400
            Add-Content $log late
            $lock.Dispose()
        }
        $errors.FullyQualifiedErrorId | Should -Match '^Source(Changed|InUse),'
        Get-Content $log -Tail 1 | Should -Be late
        Get-CompressedContent all.gz | Should -Be first
    }
}

Describe 'Reading back' -Tag Process, Linux {
    It 'finds output that was damaged on the disk, in <Command>' -ForEach @(
        @{ Command = 'Compress-Text'; Source = 'a.log' }, @{ Command = 'Expand-Text'; Source = 'a.tcz' }
    ) {
        $null = Enter-NewFolder
        New-NoiseFile a.log 1MB
        $null = Compress-Text a.log a.tcz -Method $SlowMethod
        $errors = Invoke-Meddled "$Command $Source out -Method $SlowMethod -RemoveSource" { truncate --size=2M $args[0] }
        "$errors" | Should -BeLike "*${Source}: *did not read back*kept*"
        Get-Names | Should -Be a.log, a.tcz
    }
}

Describe 'A log that is open for writing' -Tag Process {
    BeforeEach {
        $folder = Enter-NewFolder
        $log = New-LogFile
    }

    It 'is read and not removed while a .NET program shares <_>' -ForEach 'Read', 'ReadWrite' {
        if ($IsMacOS) { Set-ItResult -Skipped -Because 'it needs a system that shows writers' }
        $writer = [IO.File]::Open($log, 'Append', 'Write', $_)
        try {
            Compress-Text app.log copy.gz | Get-CompressedContent | Should -HaveCount 200
            Get-CompressedContent app.log | Should -HaveCount 200
            Select-CompressedText 'request 7 ' app.log | Should -HaveCount 1
            Get-ErrorId { Compress-Text app.log -RemoveSource } | Should -Be SourceInUse
            Get-Names | Should -Be app.log, copy.gz
        }
        finally {
            $writer.Dispose()
        }
    }

    It 'is kept until a process that <Name> has ended' -Tag Linux -ForEach @(
        @{ Name = 'has it open'; Hold = 'held = open("app.log", "a")' }
        @{ Name = 'has it locked'; Hold = 'held = open("app.log"); fcntl.flock(held, fcntl.LOCK_EX)' }
        @{
            Name = 'has only a mapping of it left'
            Hold = 'held = os.open("app.log", os.O_RDWR); ctypes.CDLL(None).mmap(None, 99, 3, 1, held, None); os.close(held)'
        }
    ) {
        Skip-UnlessTool $python
        $writer = Start-Program $python, -c, "import ctypes, fcntl, os; $Hold; print(flush=True); input()"
        try {
            $null = Read-Line $writer
            Get-CompressedContent app.log | Should -HaveCount 200
            Get-ErrorId { Compress-Text app.log -RemoveSource } | Should -Be SourceInUse
        }
        finally {
            Stop-Program $writer
        }

        $null = Compress-Text app.log -RemoveSource
        Get-Names | Should -Be app.log.tcz
    }

    It 'is removed where it is only being read' {
        $reader = [IO.File]::Open($log, 'Open', 'Read', 'ReadWrite, Delete')
        try { $null = Compress-Text app.log -RemoveSource } finally { $reader.Dispose() }
        Get-Names | Should -Be app.log.tcz
    }

    It 'gives a whole .<_> of its start while it grows' -ForEach 'tcz', 'gz', 'zst' {
        New-NoiseFile app.log 1MB
        $length = (Get-Item app.log).Length
        $writer = Start-Script {
            $log = [IO.FileStream]::new("$PWD/app.log", 'Append', 'Write', 'ReadWrite', 1)
            [Console]::WriteLine()
            while ($true) { $log.Write([byte[]](120, 10), 0, 2) }
        }
        try {
            $null = Read-Line $writer
            $result = Compress-Text app.log "copy.$_"
        }
        finally {
            Stop-Program $writer
        }

        $result.OriginalBytes | Should -BeGreaterOrEqual $length
        Assert-SameText (Get-CompressedContent $result.Path -Raw) (Get-Text app.log).Substring(0, $result.OriginalBytes)
    }
}

Describe 'Permissions' -Tag Process, Linux {
    BeforeAll {
        # Gives a list in which user 12345 may read, and the file's own group and the rest may not.
        function Set-AccessList($Path, $Kind) {
            $list = '02000000 01000600ffffffff 0200040039300000 04000000ffffffff 10000400ffffffff 20000000ffffffff'
            & $python -c "import os; os.setxattr('$Path', 'system.posix_acl_$Kind', bytes.fromhex('$list'))"
        }

        function Get-AccessList($Path) {
            & $python -c "import os; print([os.getxattr('$Path', name) for name in os.listxattr('$Path') if 'acl' in name])"
        }
    }

    BeforeEach {
        $folder = Enter-NewFolder
        $log = New-LogFile
    }

    It 'carries the mode <_> over, both ways' -ForEach '600', '640', '444', '775' {
        chmod $_ app.log
        $null = Compress-Text app.log -RemoveSource
        stat -c %a app.log.tcz | Should -Be $_
        $null = Expand-Text app.log.tcz -RemoveSource
        stat -c %a app.log | Should -Be $_
    }

    It 'carries the owner and the group over, and never the set-id bits' {
        if (-not (Test-Root)) { Set-ItResult -Skipped -Because 'it needs root' }
        chown 12345:23456 app.log
        chmod 6750 app.log
        stat -c '%u:%g %a' (Compress-Text app.log | Expand-Text -DestinationPath back) app.log.tcz |
            Should -Be '12345:23456 750', '12345:23456 750'
    }

    It 'keeps the temporary file as private as the source' {
        New-NoiseFile app.log 1MB
        chmod 600 app.log
        Invoke-Meddled "Compress-Text app.log -Method $SlowMethod" { stat -c %a $args[0] | Should -Be 600 } |
            Should -BeNullOrEmpty
    }

    It 'makes a file that is written with -<_> no more readable than the source' -ForEach 'Force', 'Append' {
        $null = 'public' | Compress-Text -DestinationPath all.gz
        chmod 644 all.gz
        chmod 600 app.log
        $switch = @{ $_ = $true }
        $null = Compress-Text app.log all.gz @switch
        stat -c %a all.gz | Should -Be 600
    }

    It 'keeps the mode of a file that piped text replaces' {
        chmod 600 app.log
        $null = 'secret' | Compress-Text -DestinationPath app.log -Force
        stat -c %a app.log | Should -Be 600
    }

    It 'carries an access list over, since its mode alone would let the group read' {
        Skip-UnlessTool $python
        Set-AccessList app.log access
        $null = Compress-Text app.log
        Get-AccessList app.log.tcz | Should -Not -Be '[]'
        Get-AccessList app.log.tcz | Should -Be (Get-AccessList app.log)

        $null = 'public' | Compress-Text -DestinationPath all.gz
        chmod 640 all.gz
        $null = Compress-Text app.log all.gz -Append
        stat -c %a all.gz | Should -Be 600
    }

    It 'takes no readers from the access list that the folder hands down' {
        Skip-UnlessTool $python
        chmod 640 app.log
        Set-AccessList . default
        Get-AccessList (Compress-Text app.log).Path | Should -Be '[]'
    }
}
