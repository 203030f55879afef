BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe '-Wait' {
    BeforeAll {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument($Manifest).Invoke()

        # Starts a pipeline beside the test, and returns the collection that its output grows in.
        function Start-Following([string] $Script) {
            $shell.Commands.Clear()
            $shell.Streams.ClearStreams()
            $output = [Management.Automation.PSDataCollection[psobject]]::new()
            $null = $shell.AddScript("Set-Location -LiteralPath '$PWD'; $Script")
            $null = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]]$null, $output)
            , $output
        }

        function Wait-Until([scriptblock] $Condition) {
            for ($end = (Get-Date).AddSeconds(60); -not (& $Condition); Start-Sleep -Milliseconds 10) {
                if ((Get-Date) -gt $end) { throw "It never came to pass: $Condition $($shell.Streams.Error)" }
            }
        }

        function Wait-ForEnd { Wait-Until { $shell.InvocationStateInfo.State -ne 'Running' } }

        function Add-Lines([string] $Name, [string[]] $Lines) {
            if ($Name -like '*.log') { Add-Bytes $Name ([Text.Encoding]::UTF8.GetBytes(($Lines -join "`n") + "`n")) }
            else { $null = $Lines | Compress-Text -DestinationPath $Name -Append }
        }

        function Add-Bytes([string] $Name, [byte[]] $Bytes) {
            $file = [IO.File]::Open("$PWD/$Name", 'Append', 'Write', 'ReadWrite, Delete')
            try { $file.Write($Bytes) } finally { $file.Dispose() }
        }

        function Set-Length([string] $Name, [long] $Length) {
            $file = [IO.File]::Open("$PWD/$Name", 'Open', 'Write', 'ReadWrite, Delete')
            try { $file.SetLength($Length) } finally { $file.Dispose() }
        }
    }
    BeforeEach { $null = Enter-NewFolder }
    AfterEach { $shell.Stop() }
    AfterAll { $shell.Dispose() }

    It 'follows <_> as it grows, is renamed and is emptied, until Ctrl+C' -ForEach 'a.log', 'a.tcz', 'a.gz', 'a.zst' {
        Add-Lines $_ 'old', 'one'
        $lines = Start-Following "Get-CompressedContent $_ -Wait -Tail 1"
        Wait-Until { $lines.Count }
        Add-Lines $_ 'two'
        Rename-Item $_ "$_.1"
        Add-Lines $_ 'three'
        Wait-Until { $lines.Count -ge 3 }
        Set-Length $_ 0
        Add-Lines $_ 'four, which is longer'
        Wait-Until { $lines.Count -ge 4 }
        $shell.Stop()
        $lines | Should -Be 'one', 'two', 'three', 'four, which is longer'
        $shell.Streams.Error + $shell.Streams.Warning | Should -BeNullOrEmpty
        { [IO.File]::Open("$PWD/$_", 'Open', 'ReadWrite', 'None').Dispose() } | Should -Not -Throw
    }

    It 'goes on across the compaction of <_>' -ForEach 'a.tcz', 'a.gz' {
        foreach ($number in 1..5) { Add-Lines $_ "request $number was served" }
        $found = Start-Following "Select-CompressedText served $_ -Wait | Select-Object -First 6"
        Wait-Until { $found.Count -eq 5 }
        $before = (Get-Item $_).Length
        $null = Convert-CompressedText $_ $_
        (Get-Item $_).Length | Should -BeLessThan $before
        Add-Lines $_ 'other', 'the last was served'
        Wait-ForEnd
        $found.LineNumber | Should -Be 1, 2, 3, 4, 5, 7
    }

    It 'leaves out the torn end of a killed append, which the next one cuts off' {
        Add-Lines a.gz 'one'
        $part = (New-LogLines | Compress-Text -Method GZip).Bytes
        Add-Bytes ".a.gz.append-$((Get-Item a.gz).Length)" $part
        Add-Bytes a.gz $part[0..($part.Length / 2)]
        $lines = Start-Following 'Get-CompressedContent a.gz -Wait -TotalCount 2'
        Wait-Until { $lines.Count }
        Add-Lines a.gz 'two'
        Wait-ForEnd
        $lines | Should -Be 'one', 'two'
        $shell.Streams.Error | Should -BeNullOrEmpty
    }

    It 'follows several files, and goes on with the others after damage to one' {
        'a.tcz', 'b.log' | ForEach-Object { Add-Lines $_ $_ }
        $lines = Start-Following 'Get-Item a.tcz, b.log | Get-CompressedContent -Wait | Select-Object -First 3'
        Wait-Until { $lines.Count -eq 2 }
        Add-Bytes a.tcz (1..40)
        Wait-Until { $shell.Streams.Error.Count }
        Add-Lines b.log 'more'
        Wait-ForEnd
        $lines | Should -Be 'a.tcz', 'b.log', 'more'
        "$($shell.Streams.Error.FullyQualifiedErrorId) $($shell.Streams.Error)" | Should -BeLike 'CorruptData,*a.tcz*'
    }

    It 'answers -Quiet once the line has come' {
        $null = New-Item a.zst
        $answer = Start-Following 'Select-CompressedText ready a.zst -Wait -Quiet'
        Add-Lines a.zst 'starting', 'ready'
        Wait-ForEnd
        $answer | Should -Be $true
    }

    It 'counts, batches, divides and chooses by time as without it' {
        $null = New-LogFile -Count 20 | Get-Item | Compress-Text
        $cases = @{ Skip = 3 }, @{ ReadCount = 2 }, @{ Delimiter = 'INFO' }, @{ After = '2026-01-05 08:00:20' }
        foreach ($case in $cases) {
            Get-CompressedContent app.log.tcz @case -TotalCount 5 -Wait | ConvertTo-Json |
                Should -Be (Get-CompressedContent app.log @case -TotalCount 5 | ConvertTo-Json)
        }
    }

    It 'refuses what cannot grow' {
        $null = New-LogFile | Get-Item | Compress-Text -Method Brotli
        "$(Get-Errors { Get-CompressedContent app.log.br -Wait })" | Should -BeLike '*app.log.br: -Wait follows*Brotli*'
        Get-ErrorId { 'a' | Compress-Text | Select-CompressedText a -Wait } | Should -Be InvalidOption
        { Get-CompressedContent app.log -Wait -Raw } | Should -Throw -ErrorId 'InvalidOption,*'
        { Select-CompressedText a app.log -Wait -Merge } | Should -Throw -ErrorId 'InvalidOption,*'
    }
}
