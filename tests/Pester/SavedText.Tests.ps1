BeforeDiscovery {
    $ways = foreach ($page in 65001, 1200, 1201, 12000, 12001) {
        @{ CodePage = $page; Mark = $true; Given = @{} }
        @{ CodePage = $page; Mark = $false; Given = @{} }
    }
    $ways += @{ CodePage = 1252; Mark = $false; Given = @{ Encoding = 'windows-1252' } }
    $ways += @{ CodePage = 850; Mark = $false; Given = @{ Encoding = 850 } }
    $ways += @{ CodePage = 1200; Mark = $true; Given = @{ Encoding = 'latin1' } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $samples = @{
        'people.csv'   = 'Name,City', '"Zoë, Jr",Málaga', '"two', 'lines",Köln'
        'events.jsonl' = '{"id":1,"city":"Málaga"}', '{"id":2,"city":"Köln"}'
        'app.log'      = '08:00 INFO started in Málaga', '', '08:01 ERROR Köln is down'
    }

    function Save-Text($Name, $Text, $CodePage, $Mark) {
        $bytes = [Text.Encoding]::GetEncoding($CodePage).GetBytes($(if ($Mark) { "$([char]0xFEFF)$Text" } else { $Text }))
        [IO.File]::WriteAllBytes("$PWD/$Name", $bytes)
    }
}
AfterAll { Set-Location $Root }

Describe 'Text as people save it' {
    BeforeEach { $null = Enter-NewFolder }

    It 'is compressed, expanded, read and searched in code page <CodePage>, mark <Mark>' -ForEach $ways {
        foreach ($name in $samples.Keys) {
            $lines = $samples[$name]
            foreach ($lineEnd in "`r`n", "`n", "`r") {
                $text = ($lines -join $lineEnd) + $(if ($name -ne 'app.log') { $lineEnd })
                Save-Text $name $text $CodePage $Mark
                $packed = 'Auto', 'GZip' | ForEach-Object { (Compress-Text $name -Method $_ -Force).Path }
                $packed | ForEach-Object { Get-Hash (Expand-Text $_ back -Force) } | Should -Be (@(Get-Hash $name) * 2)

                $files = @($name) + $packed
                $read = & {
                    Get-CompressedContent $files @Given
                    Get-CompressedContent $files @Given -Raw
                    Get-CompressedContent $files @Given -Tail 1
                    (Select-CompressedText 'KÖLN' $files @Given).LineNumber
                    Expand-Text -InputObject ([IO.File]::ReadAllBytes($packed[1])) @Given
                } 3>&1
                $expected = $lines * 3 + @($text) * 3 + @($lines[-1]) * 3 + @($lines.Count) * 3 + $text
                [string]::Equals($read -join '|', $expected -join '|', 'Ordinal') | Should -BeTrue -Because ($read -join '|')
            }
        }
    }

    It 'is read with one warning where its code page is not named' {
        Save-Text app.log ($samples['app.log'] -join "`n") 1252
        $path = (Compress-Text app.log).Path
        Get-CompressedContent $path -WarningVariable reading -WarningAction SilentlyContinue | Should -HaveCount 3
        Select-CompressedText down $path -WarningVariable searching -WarningAction SilentlyContinue | Should -HaveCount 1
        @($reading) + @($searching) | Should -HaveCount 2
        @($reading) + @($searching) | Should -BeLike '*app.log.tcz*-Encoding*'
    }

    It 'is read in the encoding that a .tcz records, whatever -Encoding says' {
        $null = 'Málaga' | Compress-Text -DestinationPath saved.tcz -Encoding 850
        Get-CompressedContent saved.tcz | Should -BeExactly 'Málaga'
        Get-CompressedContent saved.tcz -Encoding utf8 | Should -BeExactly 'Málaga'
    }
}
