BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    function Get-Drafts {
        [IO.Directory]::GetFiles($PWD.ProviderPath, '.tcz-*.tmp')
    }

    # Waits until so many drafts hold output. Only work that runs ahead of its turn can end the wait.
    function Wait-Drafts([int] $Count) {
        $deadline = [datetime]::UtcNow.AddMinutes(1)
        while (@(Get-Drafts | Where-Object { [IO.FileInfo]::new($_).Length }).Count -lt $Count) {
            if ([datetime]::UtcNow -gt $deadline) {
                throw "There are no $Count drafts."
            }

            Start-Sleep -Milliseconds 5
        }
    }

    # Runs a script block once, when the first result arrives and the drafts of so many later files are there.
    function Invoke-AtFirst([int] $Drafts, [scriptblock] $Script = {}) {
        begin { $isFirst = $true }
        process {
            if ($isFirst) {
                $isFirst = $false
                Wait-Drafts $Drafts
                $null = & $Script
            }

            $_
        }
    }

    # All that a command says, and the files that it leaves, without the folder's name.
    function Get-Account([scriptblock] $Script) {
        $ErrorActionPreference = 'Continue'
        $said = & $Script *>&1 | ForEach-Object {
            $_ -is [TextCompression.CompressedFile] ? "$($_.SourcePath) to $($_.Path)" : "$($_.GetType().Name) $_"
        }
        $left = Get-ChildItem -Force -File -Recurse | ForEach-Object { "$_ $(Get-Hash $_)" }
        (@($said) + $left).Replace($PWD.ProviderPath, '')
    }
}
AfterAll { Set-Location $Root }

Describe 'The files of one command' -Skip:([Environment]::ProcessorCount -eq 1) {
    BeforeEach {
        $null = Enter-NewFolder
        $names = 'a.log', 'b.log', 'c.log', 'd.log'
        $texts = 0..3 | ForEach-Object { [IO.File]::ReadAllText((New-LogFile $names[$_] -Seed $_)) }
    }

    It 'are worked on ahead of their turns by <_>' -ForEach @(
        'Compress-Text *.log'
        'Compress-Text $names -Method GZip'
        'Compress-Text -LiteralPath $names -RemoveSource -Timestamp'
        'Compress-Text -InputObject (Get-Item *.log)'
        'Compress-Text *.log all.zst -Append'
    ) {
        $results = Invoke-Expression "$_ | Invoke-AtFirst -Drafts 3"
        $results.SourcePath | Split-Path -Leaf | Should -Be $names
        Get-Drafts | Should -BeNullOrEmpty
    }

    # A stall of the machine can end a batch early, so this looks for drafts at every result of a longer listing.
    It 'are worked on ahead of their turns when they come from <_>' -ForEach @(
        'Get-ChildItem'
        'Get-ChildItem | Where-Object { $_.Length } | Sort-Object Name | Select-Object -First 30'
        '($files = Get-ChildItem)'
        '(Get-ChildItem) | Where-Object Length'
    ) {
        1..30 | ForEach-Object { Copy-Item a.log "copy$_.log" }
        Invoke-Expression "$_ | Compress-Text | ForEach-Object { Start-Sleep -Milliseconds 5; Get-Drafts }" |
            Should -Not -BeNullOrEmpty
    }

    It 'are expanded ahead of their turns, in any format' {
        $methods = 'Auto', 'GZip', 'Zstd', 'Lzc'
        $packed = 0..3 | ForEach-Object { (Compress-Text $names[$_] -Method $methods[$_] -RemoveSource).Path }
        (Expand-Text $packed -RemoveSource | Invoke-AtFirst -Drafts 3).Name | Should -Be $names
        Get-Names | Should -Be $names
        $names | ForEach-Object { Get-Text $_ } | Should -BeExactly $texts
    }

    It 'are taken one by one by <_>' -ForEach @(
        'Compress-Text *.log -ThrottleLimit 1'
        'Get-ChildItem | ForEach-Object { $_ } | Compress-Text'
    ) {
        Invoke-Expression "$_ | ForEach-Object { Start-Sleep -Milliseconds 20; Get-Drafts }" | Should -BeNullOrEmpty
        Get-ChildItem *.tcz | Should -HaveCount 4
    }

    It 'give what one thread gives, in its order, for <Case>' -ForEach @(
        @{ Case = 'errors among results'; Command = { Compress-Text a.log, none, taken, folder, b.log, c.log } }
        @{ Case = 'two inputs with one destination'
            Command = { Compress-Text a.log, folder/a.log, b.log folder -Force -RemoveSource } }
        @{ Case = 'many inputs with one destination'; Command = { Compress-Text *.log one.tcz -Force -RemoveSource } }
        @{ Case = 'an output that is a later input'
            Command = { Compress-Text a.log, b.log, a.log.tcz, a.log.tcz.tcz -RemoveSource } }
        @{ Case = 'an output that replaces a later input'
            Command = { Compress-Text taken, taken.tcz, a.log -Force -RemoveSource } }
        @{ Case = 'an output that a later wildcard matches'; Command = { Compress-Text a.log, b.log, *.tcz, c.log, * } }
        @{ Case = 'the same file twice'; Command = { Compress-Text a.log, a.log, b.log, a.log -RemoveSource } }
        @{ Case = '-Append'; Command = { Compress-Text c.log, a.log, all.gz, b.log, a.log all.gz -Append -Verbose } }
        @{ Case = '-Append with -RemoveSource'
            Command = { Get-ChildItem *.log | Compress-Text -Dest all.tcz -Append -RemoveSource } }
        @{ Case = '-Timestamp with one name'; Command = { Compress-Text a.log, folder/a.log, b.log, a.log folder -Timestamp } }
        @{ Case = 'files among text'
            Command = { (Get-Item a.log), 'x', (Get-Item b.log), (Get-Item c.log) | Compress-Text -AsBase64 } }
        @{ Case = 'damage and warnings'; Command = { Expand-Text packed/* } }
        @{ Case = 'damage and warnings with -RemoveSource'; Command = { Expand-Text packed/* -RemoveSource } }
        @{ Case = '-Salvage'; Command = { Get-ChildItem packed | Expand-Text -Salvage } }
        @{ Case = 'an expansion that is a later input'; Command = { Expand-Text packed/6.gz.gz, packed/1.tcz, packed/6.gz } }
    ) {
        $null = New-Item -ItemType Directory folder, packed
        'other' | Set-Content folder/a.log, taken, taken.tcz
        $null = '1.tcz', '2.gz', '3.tcz', '4.zst', '5.gz' | ForEach-Object { Compress-Text a.log "packed/$_" }
        $null = Compress-Text packed/2.gz packed/6.gz.gz
        Add-Content packed/2.gz, packed/5.gz 'junk'
        [IO.File]::WriteAllBytes("$PWD/packed/3.tcz", [IO.File]::ReadAllBytes("$PWD/packed/3.tcz")[0..99])
        Compress-Archive b.log, c.log packed/4.zip
        Copy-Item packed/4.zip packed/1.zip.bin
        $template = $PWD.ProviderPath

        $serial, $parallel = @{ '*-Text:ThrottleLimit' = 1 }, @{} | ForEach-Object {
            $null = Enter-NewFolder
            Copy-Item "$template/*" . -Recurse
            Get-ChildItem -Recurse -File | ForEach-Object { $_.LastWriteTime = '2026-03-01' }
            $PSDefaultParameterValues = $_
            , (Get-Account $Command)
        }
        $parallel | Should -BeExactly $serial
    }

    It 'leave later files alone when <Case> ends the pipeline' -ForEach @(
        @{ Case = 'Select-Object'; Command = { Compress-Text *.log -RemoveSource | Invoke-AtFirst 3 | Select-Object -First 1 } }
        @{ Case = 'Select-Object after a listing'
            Command = { Get-ChildItem | Compress-Text -RemoveSource | Select-Object -First 1 } }
        @{ Case = 'an error'
            Command = { Compress-Text a.log, none, b.log, c.log -RemoveSource -ErrorAction Stop | Invoke-AtFirst 2 } }
        @{ Case = 'a later command'; Command = { Compress-Text *.log -RemoveSource | Invoke-AtFirst 3 { throw 'enough' } } }
    ) {
        try { $null = & $Command } catch { $_.Exception.Message | Should -Match 'no such file|enough' }
        Get-Names | Should -Be a.log.tcz, b.log, c.log, d.log
    }

    It 'keep a compressed file whose warning ends the pipeline from getting its output' {
        $null = Compress-Text *.log -Method GZip -RemoveSource
        Add-Content b.log.gz junk
        { Expand-Text *.gz -WarningAction Stop 3>$null | Invoke-AtFirst 3 } | Should -Throw
        Get-Names | Should -Be a.log, a.log.gz, b.log.gz, c.log.gz, d.log.gz
    }

    It 'are read again where they change before their turns' {
        $null = Compress-Text *.log -RemoveSource | Invoke-AtFirst 3 { Add-Content c.log 'a late line' }
        Get-CompressedContent c.log.tcz -Tail 1 | Should -Be 'a late line'
        Get-Names | Should -Be $names.ForEach({ "$_.tcz" })
    }

    It 'do not replace a file that appears before their turns' {
        Get-ErrorId { Compress-Text *.log -RemoveSource | Invoke-AtFirst 3 { Set-Content c.log.tcz mine } } |
            Should -Be DestinationExists
        Get-Content c.log.tcz | Should -Be mine
        Get-Names | Should -Be a.log.tcz, b.log.tcz, c.log, c.log.tcz, d.log.tcz
    }

    It 'are kept where a writer opens them before their turns' {
        $writers = [Collections.Generic.List[IO.Stream]]::new()
        $open = { $writers.Add([IO.File]::Open("$PWD/c.log", 'Append', 'Write', 'Read')) }
        try {
            Get-ErrorId { Compress-Text *.log -RemoveSource | Invoke-AtFirst 3 $open } | Should -Be SourceInUse
        }
        finally {
            $writers.ForEach({ $args[0].Dispose() })
        }

        Get-Names | Should -Be a.log.tcz, b.log.tcz, c.log, d.log.tcz
    }

    It 'are done before a script that piped them goes on, in <Case>' -ForEach @(
        @{ Case = 'ForEach-Object'; Command = { Get-ChildItem | ForEach-Object { $_; Clear-Original $_ } | Compress-Text } }
        @{ Case = 'a block'
            Command = { & { foreach ($log in Get-ChildItem) { $log; Clear-Original $log } } | Where-Object Name | Compress-Text }
        }
        @{ Case = 'a proxy function'
            Command = {
                $steps = { Compress-Text }.GetSteppablePipeline()
                $steps.Begin($true)
                foreach ($file in Get-ChildItem) { $steps.Process($file); Clear-Original $file }
                $steps.End()
            }
        }
    ) {
        function Clear-Original($File) {
            "$File.tcz" | Should -Exist
            Clear-Content $File
        }

        $null = & $Command
        $names | ForEach-Object { Get-CompressedContent "$_.tcz" -Raw } | Should -BeExactly $texts
    }

    It 'are all taken where Select-Object cuts their listing short' {
        (Get-ChildItem | Select-Object -First 3 | Compress-Text).SourcePath | Split-Path -Leaf | Should -Be $names[0..2]
    }

    It 'stay in step with -PipelineVariable' {
        Get-ChildItem -PipelineVariable file | Compress-Text | ForEach-Object { $file.Name } | Should -Be $names
    }

    It 'get no draft under -WhatIf' {
        $before = [IO.Directory]::GetLastWriteTimeUtc($PWD.ProviderPath)
        Get-ChildItem | Compress-Text -RemoveSource -WhatIf
        [IO.Directory]::GetLastWriteTimeUtc($PWD.ProviderPath) | Should -Be $before
    }

    It 'get no draft while the user may be asked, by <_>' -Tag Process, Linux -ForEach @(
        'Compress-Text *.log -Confirm', '$ConfirmPreference = ''Medium''; Compress-Text *.log'
    ) {
        $look = "ForEach-Object { Start-Sleep -Milliseconds 200; 'drafts: ' + [IO.Directory]::GetFiles('.', '.tcz-*').Count }"
        $process = Start-Script "$_ | $look" -Command ((Get-PowerShellCommand) -ne '-NonInteractive')
        $process.StandardInput.Write("y`nn`ny`nn`n")
        $process.StandardInput.Close()
        [regex]::Matches($process.StandardOutput.ReadToEnd(), 'drafts: \d').Value | Should -Be 'drafts: 0', 'drafts: 0'
        (Get-ChildItem *.tcz).Name | Should -Be a.log.tcz, c.log.tcz
    }

    # Where mounting is not allowed, the folder stays on the ordinary disk.
    It 'all fit on a disk that has room for one output at a time' -Tag Process, Linux {
        $small = (New-Item -ItemType Directory small).FullName
        $isMounted = (Test-Root) -and $(mount -t tmpfs -o size=2700k tmpfs $small 2>$null; $LASTEXITCODE -eq 0)
        try {
            $names | ForEach-Object { New-NoiseFile "small/$_" 400KB }
            Get-Errors { Compress-Text small/* -Method GZip -RemoveSource } | Should -BeNullOrEmpty
            (Get-ChildItem -Force small).Name | Should -Be $names.ForEach({ "$_.gz" })
        }
        finally {
            if ($isMounted) { umount $small }
        }
    }

    It 'show progress, and stop at Ctrl+C with nothing left' {
        $names | ForEach-Object { New-NoiseFile $_ 12MB }
        $shell = [powershell]::Create().AddScript(
            "Import-Module '$Manifest'; Compress-Text '$PWD/*.log' -Method ContextMixing -RemoveSource")
        $run = $shell.BeginInvoke()
        do {
            Start-Sleep -Milliseconds 20
            $shown = $shell.Streams.Progress.ReadAll().Where({ $_.Activity -eq 'Compress-Text' })
        } until ($shown -or $run.IsCompleted)

        $shell.Stop()
        $shown[0].StatusDescription | Should -BeLike *a.log
        $shell.InvocationStateInfo.State | Should -Be Stopped
        Get-Names | Should -Be $names
    }
}
