BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
}
AfterAll { Set-Location $Root }

Describe 'Beside another program' -Tag Windows {
    BeforeEach {
        $folder = Enter-NewFolder
        $log = New-LogFile
        $null = 'first' | Compress-Text -DestinationPath all.gz
    }

    AfterEach { if ($other) { $other.Dispose() } }

    It '-<_> says that it holds the destination, and does not wait for minutes' -ForEach 'Append', 'Force' {
        $other = [IO.File]::OpenRead("$folder/all.gz")
        $switch = @{ $_ = $true }
        $clock = [Diagnostics.Stopwatch]::StartNew()
        "$(Get-Errors { Compress-Text app.log all.gz @switch -RemoveSource -WarningAction Ignore })" |
            Should -BeLike '*all.gz*another program*'
        $clock.Elapsed.TotalSeconds | Should -BeLessThan 60
        Get-CompressedContent all.gz | Should -Be first
        Get-Names | Should -Be all.gz, app.log
    }

    It 'a source that it does not let be deleted goes nowhere, until it lets go' {
        $other = [IO.File]::Open($log, 'Open', 'Read', 'ReadWrite')
        Get-ErrorId {
            Compress-Text app.log all.gz -Append -RemoveSource
            Compress-Text app.log new.gz -Append -RemoveSource
            Compress-Text app.log -Timestamp -RemoveSource
        } | Should -Be (@('SourceInUse') * 3)
        Get-Names | Should -Be all.gz, app.log

        $other.Dispose()
        $null = Compress-Text app.log all.gz -Append -RemoveSource
        Get-CompressedContent all.gz | Should -HaveCount 201
    }

    It 'a source that it has mapped for writing is kept' {
        $other = [IO.MemoryMappedFiles.MemoryMappedFile]::CreateFromFile(
            [IO.File]::Open($log, 'Open', 'ReadWrite', 'ReadWrite, Delete'), [NullString]::Value, 0, 'ReadWrite', 'None', $false)
        Get-ErrorId { Compress-Text app.log -RemoveSource } | Should -Be SourceInUse
        Get-Names | Should -Be all.gz, app.log
    }

    It 'the temporary file can be neither read nor damaged' {
        New-NoiseFile app.log 1MB
        Invoke-Meddled "Compress-Text app.log -Method $SlowMethod" {
            param($temporary)
            { [IO.File]::Open($temporary, 'Open', 'Read', 'ReadWrite, Delete').Dispose() } | Should -Throw
            { [IO.File]::Open($temporary, 'Open', 'Write', 'ReadWrite, Delete').Dispose() } | Should -Throw
        } | Should -BeNullOrEmpty
    }
}

Describe 'Names on Windows' -Tag Windows {
    BeforeEach { $folder = Enter-NewFolder }

    It 'are one file where they differ by a trailing dot or by case: <_>' -ForEach 'x..gz', 'X.zst' {
        $null = 'one' | Compress-Text -DestinationPath $_
        $null = 'two' | Compress-Text -DestinationPath x.gz
        $first = $_
        Get-ErrorId { Expand-Text $first, x.gz -Force -RemoveSource } | Should -Be DestinationExists
        Get-CompressedContent x, x.gz | Should -Be one, two
    }

    It 'are unsafe for an entry where they mean a device: <_>' -ForEach 'NUL', 'CON.txt', 'aux/x.txt', 'logs/com1 .log', 'a:b' {
        $zip = [IO.Compression.ZipFile]::Open("$folder/a.zip", 'Create')
        $null = $_, 'console.txt' | ForEach-Object { $zip.CreateEntry($_) }
        $zip.Dispose()
        Get-ErrorId { Expand-Text a.zip } | Should -Be UnsafeEntryName
        Get-Names | Should -Be a.zip, console.txt
    }

    It 'may make a path of more than 260 characters' {
        $deep = [IO.Directory]::CreateDirectory("$folder/$('d' * 150)/$('e' * 150)").FullName
        'one', 'two' | ForEach-Object {
            [IO.File]::WriteAllText("$deep/a.log", "$_`n")
            $null = Compress-Text "$deep/a.log" -Force
            $null = Compress-Text "$deep/a.log" "$deep/all.gz" -Append -RemoveSource
        }
        Get-CompressedContent "$deep/a.log.tcz", "$deep/all.gz" | Should -Be two, one, two
    }
}

Describe 'Permissions on Windows' -Tag Windows {
    BeforeAll {
        # Writes a file that inherits nothing, and on which only the current user has rights.
        function New-PrivateLog([string] $Rights) {
            $list = [Security.AccessControl.FileSecurity]::new()
            $user = [Security.Principal.WindowsIdentity]::GetCurrent().User
            $list.SetSecurityDescriptorSddlForm("D:P(A;;$Rights;;;$user)", 'Access')
            $file = [IO.FileSystemAclExtensions]::Create([IO.FileInfo] "$PWD/private.log", 'CreateNew', 'Write', 'None', 1, 'None', $list)
            $file.WriteByte(10)
            $file.Dispose()
        }

        function Get-Users([string] $Path) {
            (Get-Acl $Path).GetAccessRules($true, $true, [Security.Principal.SecurityIdentifier]).IdentityReference.Value
        }
    }

    BeforeEach {
        $folder = Enter-NewFolder
        $hash = Get-Hash (New-LogFile)
    }

    # Wine shows a file that may only be read as read-only, which Pester then fails to clean up.
    AfterEach { Get-ChildItem | Where-Object IsReadOnly | ForEach-Object { $_.IsReadOnly = $false } }

    It 'need -Force to remove a read-only source, and to replace a read-only destination' {
        'old' > out.tcz
        Get-Item app.log, out.tcz | ForEach-Object { $_.IsReadOnly = $true }
        "$(Get-Errors { Compress-Text app.log -RemoveSource })" | Should -BeLike '*read-only*-Force*'
        $null = Compress-Text app.log out.tcz -RemoveSource -Force -WarningAction Ignore
        Get-Names | Should -Be out.tcz
        Get-Hash (Expand-Text out.tcz) | Should -Be $hash
    }

    It 'are carried over, both ways' {
        New-PrivateLog FA
        $users = Get-Users private.log
        "$users" | Should -Not -Be "$(Get-Users app.log)"
        $null = Compress-Text private.log -RemoveSource
        Get-Users private.log.tcz | Should -Be $users
        Get-Users (Expand-Text private.log.tcz) | Should -Be $users
    }

    It 'let a log be compressed and appended that the user may only read' {
        New-PrivateLog FR
        (Get-Item (Compress-Text private.log).Path).LastWriteTimeUtc | Should -Be (Get-Item private.log).LastWriteTimeUtc
        $null = 'first' | Compress-Text -DestinationPath all.gz
        $null = Compress-Text private.log, private.log all.gz -Append
        Get-CompressedContent all.gz | Should -Be first, '', ''
        Get-Names | Should -Be all.gz, app.log, private.log, private.log.tcz
    }
}
