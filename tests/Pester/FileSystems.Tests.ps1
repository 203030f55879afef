# File systems that lack locks, links or settable times. strace makes the system calls fail as they do there.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    function Get-FailingCommand([hashtable] $Errors) {
        'strace', '--follow-forks', '--seccomp-bpf', '--output=/dev/null', "--trace=$($Errors.Keys -join ',')"
        $Errors.Keys | ForEach-Object { "--inject=${_}:error=$($Errors[$_])" }
        Get-PowerShellCommand
    }
}
AfterAll { Set-Location $Root }

Describe 'A file system' -Tag Process, Linux {
    BeforeEach {
        Skip-UnlessTool strace
        $folder = Enter-NewFolder
        $hash = Get-Hash (New-LogFile)
        $null = 'first' | Compress-Text -DestinationPath all.gz
    }

    It 'with no locks refuses every append, and still rotates' {
        $errors = Get-ErrorsElsewhere -Command (Get-FailingCommand @{ flock = 'ENOLCK' }) -Line @(
            'Compress-Text app.log all.gz -Append -RemoveSource'
            'Compress-Text app.log new.gz -Append -RemoveSource'
            '1 | Compress-Text -DestinationPath all.gz -Append'
            'Compress-Text app.log -RemoveSource'
        )
        $errors[0..2] | Should -BeLike 'IOError *Nothing was appended*cannot be locked*No locks available.'
        Get-CompressedContent all.gz | Should -Be first
        Get-Names | Should -Be all.gz, app.log.tcz
    }

    It 'is locked although .NET is told not to' {
        $lock = [IO.File]::Open("$folder/all.gz", 'Open', 'ReadWrite', 'None')
        $command = @('env', 'DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1') + (Get-PowerShellCommand)
        $appender = Start-Script '$null = 1 | Compress-Text; [Console]::WriteLine(); 2 | Compress-Text -DestinationPath all.gz -Append' $command
        try {
            $null = Read-Line $appender
            $appender.WaitForExit(1500) | Should -BeFalse
        }
        finally {
            $lock.Dispose()
            $appender.WaitForExit()
        }

        Get-CompressedContent all.gz | Should -Be first, 2
    }

    It 'that sets no times gives a warning, and the job is done' {
        Get-ErrorsElsewhere -Command (Get-FailingCommand @{ utimensat = 'EPERM' }) -Line @(
            'Compress-Text app.log -RemoveSource', 'Expand-Text app.log.tcz -RemoveSource', 'Compress-Text app.log new.gz -Append'
        ) | Should -BeLike 'Warning *modification time could not be set*'
        Get-Names | Should -Be all.gz, app.log, new.gz
        Get-Hash app.log | Should -Be $hash
    }

    It 'with no <Lack> takes a free name and replaces none' -ForEach @(
        @{ Lack = 'links'; Errors = @{ '?link,linkat' = 'EPERM' } }
        @{ Lack = 'links and no exclusive rename'; Errors = @{ '?link,linkat' = 'EPERM'; renameat2 = 'EINVAL' } }
    ) {
        $null = [IO.File]::CreateSymbolicLink("$folder/taken.tcz", 'missing')
        $refused, $done = Get-ErrorsElsewhere -Command (Get-FailingCommand $Errors) -Line @(
            'Compress-Text app.log taken.tcz -RemoveSource', 'Compress-Text app.log -RemoveSource'
        )
        $refused | Should -BeLike 'DestinationExists *'
        $done | Should -BeNullOrEmpty
        Get-Names | Should -Be all.gz, app.log.tcz, taken.tcz
        Get-Hash (Expand-Text app.log.tcz) | Should -Be $hash
    }
}
