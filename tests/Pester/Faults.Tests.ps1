# TEXTCOMPRESSION_FAULT_TRIALS sets how many processes are killed, and TEXTCOMPRESSION_FAULT_SEED the first one's seed.
BeforeDiscovery {
    [int] $first = $env:TEXTCOMPRESSION_FAULT_SEED ?? 1
    [int] $count = $env:TEXTCOMPRESSION_FAULT_TRIALS ?? 3
    $trials = $first..($first + $count - 1) | ForEach-Object {
        $extension = ('tcz', 'gz', 'zst')[($_ + [Math]::Floor($_ / 3)) % 3]
        @{ Seed = $_; Switch = ('RemoveSource', 'Force', 'Append')[$_ % 3]; Archive = "out.$extension" }
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    # Every file under the current location, with its hash.
    function Get-Snapshot {
        Get-ChildItem -File -Force -Recurse | ForEach-Object { "$($_.FullName) $(Get-Hash $_.FullName)" }
    }
}
AfterAll { Set-Location $Root }

Describe 'A process that is killed' -Tag Process {
    BeforeAll {
        # Each goes round without end and does next to nothing else, so a kill at any time lands inside the work.
        $rounds = @{
            RemoveSource = {
                $null = Compress-Text a.log $archive -RemoveSource
                $null = Expand-Text $archive a.log -RemoveSource
            }
            Force = {
                $null = Compress-Text ($round % 2 ? 'a.log' : 'b.log') $archive -Force
                $null = Expand-Text $archive back.log -Force
            }
            Append = { $null = Compress-Text "$round.log" $archive -Append -RemoveSource }
        }
        $landings = [Collections.Generic.List[string]]::new()

        # Kills it at a seeded point of a round, whose length is taken from the one before. Returns the last round begun.
        function Stop-AtRandom([string] $Switch, [string] $Archive, [int] $Seed) {
            $prepare = $Switch -eq 'Append' ? { [IO.File]::Copy('a.log', "$round.log") } : ''
            $process = Start-Script "`$archive = '$Archive'
                for (`$round = 1; ; `$round++) { $prepare; [Console]::WriteLine(`$round); $($rounds[$Switch]) }"
            try {
                $null = 1..2 | ForEach-Object { Read-Line $process }
                $clock = [Diagnostics.Stopwatch]::StartNew()
                $last = Read-Line $process
                [Threading.Thread]::Sleep($clock.Elapsed.Multiply([Random]::new($Seed).NextDouble()))
                $process.HasExited | Should -BeFalse
            }
            finally {
                Stop-Program $process
            }

            [int](-split "$last $($process.StandardOutput.ReadToEnd())")[-1]
        }

        function Get-Landing([string] $Switch, [string] $Archive) {
            if (Get-ChildItem -Force | Where-Object Name -Like '.*.append-*') { (Test-CompressedText $Archive) ? 'journal' : 'torn end' }
            elseif (Get-ChildItem -Force -Filter '.tcz-*.tmp') { 'temporary file' }
            elseif ($Switch -eq 'RemoveSource' -and (Test-Path a.log) -and (Test-Path $Archive)) { 'source and output' }
            else { 'nothing' }
        }
    }

    AfterAll {
        if ($env:TEXTCOMPRESSION_FAULT_TRIALS) {
            $landings | Group-Object -NoElement | ForEach-Object { Write-Host "$($_.Count) kills of $($_.Name)" }
        }
    }

    It 'loses nothing in -<Switch> to <Archive> with seed <Seed>' -ForEach $trials {
        $folder = Enter-NewFolder
        New-NoiseFile a.log 1MB $Seed
        New-NoiseFile b.log 1MB ($Seed + 1)
        $a, $b = (Get-Text a.log), (Get-Text b.log)

        $round = Stop-AtRandom $Switch $Archive $Seed
        $landings.Add("-$Switch left: $(Get-Landing $Switch $Archive)")

        switch ($Switch) {
            RemoveSource {
                $copies = @('a.log', $Archive | Where-Object { Test-Path $_ })
                $copies | Should -Not -BeNullOrEmpty
                $copies | ForEach-Object { Assert-SameText (Get-CompressedContent $_ -Raw -ErrorAction Stop) $a }
            }
            Force {
                foreach ($text in (Get-CompressedContent $Archive -Raw -ErrorAction Stop), (Get-Text back.log)) {
                    Assert-SameText $text ($text.StartsWith($a.Substring(0, 40)) ? $a : $b)
                }
            }
            Append {
                $null = Compress-Text b.log $Archive -Append -ErrorAction Stop
                $text = Get-CompressedContent $Archive -Raw -ErrorAction Stop
                $parts = ($text.Length - $b.Length) / $a.Length
                $parts | Should -BeIn ((Test-Path "$round.log") ? ($round - 1), $round : $round)
                Assert-SameText $text ($a * $parts + $b)
                Get-Names | Should -Not -BeLike '.*.append-*'
            }
        }

        Set-Location $TestDrive
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}

Describe 'No room to write' -Tag Process, Linux {
    It 'is explained, and changes nothing, with <_>' -ForEach 'a full disk', 'a file size limit' {
        $folder = Enter-NewFolder
        $small = (New-Item -ItemType Directory small).FullName
        New-NoiseFile big.log 2MB
        New-NoiseFile part.log 400KB
        $null = Compress-Text big.log big.tcz

        # The size limit also stands in for the full disk where mounting is not allowed.
        $isMounted = $_ -eq 'a full disk' -and $(mount -t tmpfs -o size=1900k tmpfs $small 2>$null; $LASTEXITCODE -eq 0)
        try {
            $null = 'tcz', 'gz', 'zst' | ForEach-Object { Compress-Text part.log "small/old.$_" }
            $before = Get-Snapshot

            # The part that is appended fits as a journal, and fails when it is half way into its file.
            $lines = @(
                'tcz', 'gz', 'zst', 'br', 'Z' | ForEach-Object { "Compress-Text big.log small/new.$_ -RemoveSource" }
                'tcz', 'gz', 'zst' | ForEach-Object { "Compress-Text part.log small/old.$_ -Append -RemoveSource" }
                'Compress-Text big.log small/old.tcz -Force'
                'Compress-Text big.log small/old.tcz -Append'
                'Get-Content big.log -ReadCount 0 | Compress-Text -DestinationPath small/old.gz -Force'
                'Expand-Text big.tcz small/old.gz -Force -RemoveSource'
            )
            $errors = Get-ErrorsElsewhere $lines (@($isMounted ? @() : (Get-SizeLimitPrefix 700KB)) + (Get-PowerShellCommand))

            $cause = $isMounted ? 'No space left on device.' : '*file size limit allows.'
            for ($index = 0; $index -lt $lines.Count; $index++) {
                $destination = Join-Path $folder ($lines[$index] -replace '.*(small/\S+).*', '$1')
                $errors[$index] | Should -BeLike "IOError *'$destination' could not be written: $cause" -Because $lines[$index]
            }

            Get-Snapshot | Should -Be $before
        }
        finally {
            if ($isMounted) { umount --lazy $small }
        }
    }
}

Describe 'A user who is not root' -Tag Process, Linux {
    It 'is told what is denied, and loses nothing' {
        $shared = [IO.Directory]::CreateTempSubdirectory('tcz-denied-').FullName
        try {
            Set-Location (New-Item -ItemType Directory "$shared/work")
            $null = New-Item -ItemType Directory fixed, open
            $null = 'fixed/a.log', 'open/a.log', 'open/secret.log' | ForEach-Object { New-LogFile $_ }
            $null = 'fixed/old.gz', 'open/old.gz', 'open/all.gz' | ForEach-Object { Compress-Text open/a.log $_ }
            $before = Get-Snapshot
            $command, $module = (Get-PowerShellCommand), $Manifest
            if (Test-Root) {
                # PowerShell and the module may lie in root's home, so the other user gets copies.
                $program = $command[1] -like '*.dll' ? 1 : 0
                cp -RL (Split-Path $command[$program]) "$shared/pwsh"
                cp -RL $Manifest "$Root/bin" $shared
                chown -R nobody: $shared
                $command[$program] = "$shared/pwsh/$(Split-Path -Leaf $command[$program])"
                $asNobody = 'setpriv', '--reuid=nobody', "--regid=$(id -g nobody)", '--clear-groups', 'env', "HOME=$shared"
                $command = $asNobody + $command
                $module = "$shared/TextCompression.psd1"
            }

            chmod 000 open/secret.log
            chmod 444 open/old.gz
            chmod 555 fixed
            $expected = [ordered]@{
                'Compress-Text open/secret.log -RemoveSource' = '*secret.log*denied*'
                'Compress-Text fixed/a.log -RemoveSource' = "*a.log.tcz' cannot be written*folder*"
                'Compress-Text open/a.log fixed/old.gz -Force -RemoveSource' = "*old.gz' cannot be written*folder*"
                'Compress-Text open/a.log open/old.gz -Append -RemoveSource' = '*old.gz*denied*'
                'Expand-Text open/old.gz fixed -RemoveSource' = "*old' cannot be written*folder*"
                'Compress-Text fixed/a.log open/all.gz -Append -RemoveSource' = '*Deleting it is denied*Nothing was appended*'
                'Compress-Text fixed/a.log open/new.gz -Append -RemoveSource' = '*Deleting it is denied*Nothing was appended*'
                'Compress-Text fixed/a.log open/copy.gz -RemoveSource' = '*a.log: Deleting it is denied*copy.gz*'
            }
            $errors = Get-ErrorsElsewhere $expected.Keys $command $module

            for ($index = 0; $index -lt $expected.Count; $index++) {
                $errors[$index] | Should -BeLike "AccessDenied $($expected[$index])"
            }

            chmod 600 open/secret.log
            Assert-SameText (Get-CompressedContent open/copy.gz -Raw) (Get-Text fixed/a.log)
            Get-Snapshot | Where-Object { $_ -notlike '*copy.gz *' } | Should -Be $before
        }
        finally {
            Set-Location $TestDrive
            chmod -R u+w $shared
            Remove-Item -LiteralPath $shared -Recurse -Force
        }
    }
}

Describe 'A source that changes under way' {
    BeforeAll {
        function Edit-InPlace($Path) {
            $modified = [IO.File]::GetLastWriteTimeUtc($Path)
            $file = [IO.File]::Open($Path, 'Open', 'Write', 'ReadWrite')
            $file.WriteByte(33)
            $file.Dispose()
            [IO.File]::SetLastWriteTimeUtc($Path, $modified)
        }
    }

    BeforeEach {
        $folder = Enter-NewFolder
        New-NoiseFile a.log 1MB
        (Get-Item a.log).LastWriteTimeUtc = [datetime]'2020-02-03'
    }

    It 'is kept when it <Name>, and the old destination too' -ForEach @(
        @{ Name = 'grows'; Change = { [IO.File]::AppendAllText("$folder/a.log", 'more') } }
        @{ Name = 'is emptied'; Change = { [IO.File]::Open("$folder/a.log", 'Truncate', 'Write', 'ReadWrite').Dispose() } }
        @{ Name = 'is edited with its size and time kept'; Change = { Edit-InPlace "$folder/a.log" } }
        @{ Name = 'is replaced'; Change = { [IO.File]::Move("$folder/a.log", "$folder/a.1"); 'new' > a.log } }
    ) {
        'old' > out.tcz
        $errors = Invoke-Meddled "Compress-Text a.log out.tcz -Method $SlowMethod -Force -RemoveSource" $Change
        $errors.FullyQualifiedErrorId | Should -Match '^Source(Changed|InUse),'
        'a.log' | Should -Exist
        Get-Content out.tcz | Should -Be old
        Get-ChildItem -Force -Filter '*.tmp' | Should -BeNullOrEmpty
    }

    It 'is kept when it is appended to while it is expanded' {
        $null = Compress-Text a.log a.tcz -Method $SlowMethod
        $errors = Invoke-Meddled 'Expand-Text a.tcz -RemoveSource' { Compress-Text a.log a.tcz -Append -Method Stored }
        $errors.FullyQualifiedErrorId | Should -Match '^Source(Changed|InUse),'
        (Get-ChildItem -Force).Name | Should -Be a.log, a.tcz
    }
}
