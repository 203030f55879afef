BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Select-CompressedText' {
    BeforeAll {
        $folder = Enter-NewFolder
        $null = New-LogFile -Count 6000
        Add-Content app.log "Café ERROR error`r`n`r`nco$([char]0xAD)op 5 $([char]0x212A)B`r東京 a.b`nlast error" -NoNewline
        'Auto', 'GZip', 'Zstd' | ForEach-Object { $null = Compress-Text app.log -Method $_ }

        # Everything that a script can see of the output, with the compressed file's extension left out.
        function Show-Output {
            $shown = foreach ($item in $input) {
                if ($item -is [string] -or $item -is [bool]) { $item; continue }
                $item.Path, $item.Filename, $item.LineNumber, $item.Line, $item.Pattern, $item.IgnoreCase, "$item", $item.ToString($folder)
                $item.Matches.ForEach{ $_.Index; $_.Groups.Value }
                'PreContext', 'PostContext', 'DisplayPreContext', 'DisplayPostContext' | ForEach-Object { $item.Context.$_ -join '|' }
            }
            $shown -join "`n" -replace '\.log\.(tcz|gz|zst)', '.log'
        }
    }

    It 'agrees with Select-String on <Pattern> <Switches.Keys>' -ForEach @(
        @{ Pattern = 'error'; Switches = @{} }
        @{ Pattern = 'nowhere'; Switches = @{} }
        @{ Pattern = 'ERROR'; Switches = @{ CaseSensitive = $true } }
        @{ Pattern = 'error'; Switches = @{ AllMatches = $true } }
        @{ Pattern = 'request (?<n>\d+00) from'; Switches = @{} }
        @{ Pattern = 'CAFÉ|東京|5 kb'; Switches = @{} }
        @{ Pattern = '^$'; Switches = @{ Context = 1 } }
        @{ Pattern = 'last', 'error', 'took 77 '; Switches = @{} }
        @{ Pattern = 'A.B', 'coop', '.0.7 took 1'; Switches = @{ SimpleMatch = $true } }
        @{ Pattern = 'café', 'ERROR'; Switches = @{ SimpleMatch = $true; CaseSensitive = $true } }
        @{ Pattern = 'INFO', 'last'; Switches = @{ NotMatch = $true; Context = 1, 2 } }
        @{ Pattern = 'request 2\d[035] '; Switches = @{ Context = 2 } }
        @{ Pattern = 'request [1-3] |last'; Switches = @{ Context = 3, 0 } }
        @{ Pattern = 'request 5'; Switches = @{ List = $true } }
        @{ Pattern = 'request [57] '; Switches = @{ List = $true; Context = 1, 3 } }
        @{ Pattern = 'error'; Switches = @{ Quiet = $true } }
        @{ Pattern = 'nowhere'; Switches = @{ Quiet = $true } }
        @{ Pattern = 'error'; Switches = @{ Quiet = $true; List = $true } }
        @{ Pattern = 'error'; Switches = @{ Raw = $true; Context = 1 } }
    ) {
        $expected = Select-String $Pattern app.log, app.log, app.log, app.log @Switches | Show-Output
        Select-CompressedText $Pattern app.log* @Switches | Show-Output | Should -BeExactly $expected
    }

    It 'matches alike in <_> once a long text has had the pattern compiled' -ForEach 'en-US', 'tr-TR' {
        Set-Content long.txt (("$('.' * 200) I 1", 'ı 2', 'i 3', 'İ 4') * 12000)
        $before, [cultureinfo]::CurrentCulture = [cultureinfo]::CurrentCulture, $_
        try {
            $expected = Select-String '[i](\s\d)' long.txt | ForEach-Object { $_.Matches[0].Groups[1].Value }
            $found = Select-CompressedText '[i](\s\d)' long.txt | ForEach-Object { $_.Matches[0].Groups[1].Value }
            "$found" | Should -Be "$expected"
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
            Remove-Item long.txt
        }
    }

    It 'answers -Quiet for each piped file, as Select-String does' {
        Set-Content other.txt 'nothing'
        Get-Item other.txt, app.log.gz, other.txt | Select-CompressedText error -Quiet | Should -Be $false, $true, $false
    }

    It 'keeps the order of files' {
        $names = 1..12 | ForEach-Object { (New-LogLines (1 + 2000 * ($_ % 2)) | Compress-Text -DestinationPath "part$_.gz").Path }
        (Get-Item $names | Select-CompressedText 'request 1 ').Path | Should -Be $names
        (Select-CompressedText 'request 1 ' $names -ThrottleLimit 1).Path | Should -Be $names
    }

    It 'names the entry of a zip, and goes on after one that is no text' {
        [IO.File]::WriteAllBytes("$PWD/logs.rar", [Text.Encoding]::ASCII.GetBytes("Rar!`u{1A}`a`0" + "`0" * 40))
        Compress-Archive logs.rar, app.log logs.zip
        $found = Select-CompressedText '^last' logs.zip -ErrorVariable failure -ErrorAction SilentlyContinue
        $found.Entry, $found.ToString($folder) | Should -Be 'app.log', 'logs.zip:app.log:6005:last error'
        "$failure" | Should -BeLike '*logs.zip:logs.rar: *RAR*'
        Select-CompressedText '^last' logs.zip -Entry *.log -Quiet -ErrorAction Stop | Should -BeTrue
    }

    It 'searches data in memory' {
        $match = 'one', 'two' | Compress-Text | Select-CompressedText tw
        "$match", $match.LineNumber, $match.Path | Should -Be 'two', 2, 'InputStream'
    }

    It 'reports a bad file in its turn and goes on' {
        $bytes = [IO.File]::ReadAllBytes("$PWD/app.log.gz")
        [IO.File]::WriteAllBytes("$PWD/cut.gz", $bytes[0..($bytes.Length / 2)])
        Select-CompressedText 'request 1 ' cut.gz, missing.gz, app.log -ErrorAction Continue 2>&1 |
            ForEach-Object { if ($_ -is [Management.Automation.ErrorRecord]) { $_.FullyQualifiedErrorId -replace ',.*' } else { $_.Filename } } |
            Should -Be 'cut.gz', 'TruncatedData', 'PathNotFound', 'app.log'
    }

    It 'refuses a pattern that is no regular expression' {
        { Select-CompressedText 'a(' app.log } | Should -Throw '*-SimpleMatch*' -ErrorId 'InvalidOption,*'
    }

    It 'closes every file when the pipeline stops early' {
        (Select-CompressedText INFO app.log* | Select-Object -First 1).LineNumber | Should -Be 1
        { Get-Item app.log* | ForEach-Object { $_.Open('Open', 'ReadWrite', 'None').Dispose() } } | Should -Not -Throw
    }

    Context 'with a pattern that takes for ever' {
        BeforeAll { Set-Content slow.txt ('a' * 60 + '!') }

        It 'stops at the time limit' {
            $failure = Get-Errors { Select-CompressedText '^(a+)+$' slow.txt -MatchTimeoutSeconds 0.1 }
            "$($failure.FullyQualifiedErrorId) $failure" | Should -BeLike 'LimitExceeded,*slow.txt*line 1*-MatchTimeoutSeconds*'
        }

        It 'stops at Ctrl+C within a second' {
            $shell = [powershell]::Create()
            $null = $shell.AddCommand('Import-Module').AddArgument($Manifest).Invoke()
            $shell.Commands.Clear()
            $null = $shell.AddScript("Select-CompressedText '^(a+)+$' '$folder/slow.txt' -MatchTimeoutSeconds 3").BeginInvoke()
            Start-Sleep -Milliseconds 500
            (Measure-Command { $shell.Stop() }).TotalSeconds | Should -BeLessThan 1
            $shell.InvocationStateInfo.State | Should -Be Stopped
            $shell.Dispose()
        }
    }
}
