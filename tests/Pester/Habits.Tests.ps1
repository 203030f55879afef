BeforeDiscovery {
    $pairs = @{ BuiltIn = 'Get-Content'; Ours = 'Get-CompressedContent' },
        @{ BuiltIn = 'Select-String'; Ours = 'Select-CompressedText' }
}
BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe '<Ours> beside <BuiltIn>' -ForEach $pairs {
    BeforeAll {
        $folder = Enter-NewFolder
        $null = New-Item sub -ItemType Directory
        'a.log', 'b.log', 'c.txt', 'd[1].txt', 'sub/e.log' | ForEach-Object { Set-Content -LiteralPath $_ "line of $_", 'end' }
        $pattern = $BuiltIn -eq 'Select-String' ? @{ Pattern = 'line' } : @{}
        $differences = (Get-Content "$Root/docs/reading.md" -Raw) -replace '(?s).*\n## Beside Get-Content and Select-String'

        function Get-Position($Parameter) { $Parameter.ParameterSets.Values.Position | Sort-Object | Select-Object -Last 1 }
    }

    It 'has each parameter, alias and position, or the manual says why not' {
        $own = (Get-Command $Ours).Parameters
        foreach ($parameter in (Get-Command $BuiltIn).Parameters.Values) {
            $names = @($parameter.Name) + $parameter.Aliases
            $missing = $names | Where-Object { $_ -notin @($own.Keys) + $own[$parameter.Name].Aliases }
            $missing | Where-Object { -not $differences.Contains("``-$_``") } | Should -BeNullOrEmpty
            if ($own.ContainsKey($parameter.Name)) {
                $own[$parameter.Name].SwitchParameter | Should -Be $parameter.SwitchParameter
                $own[$parameter.Name].ParameterType.IsArray | Should -Be $parameter.ParameterType.IsArray
                Get-Position $own[$parameter.Name] | Should -Be (Get-Position $parameter)
            }
        }
    }

    It 'reads the same files given <Name>' -ForEach @(
        @{ Name = 'a wildcard'; Arguments = @{ Path = '*.log' } }
        @{ Name = 'a wildcard that matches a folder too'; Arguments = @{ Path = '[as]*'; ErrorAction = 'Ignore' } }
        @{ Name = 'several paths'; Arguments = @{ Path = 'b.log', 'sub/e.log', 'b.log' } }
        @{ Name = 'a literal path'; Arguments = @{ LiteralPath = 'd[1].txt' } }
        @{ Name = '-Include'; Arguments = @{ Path = '*'; Include = '*a.log', '*c.txt' } }
        @{ Name = '-Exclude'; Arguments = @{ Path = '*.*'; Exclude = '*a.log', '*.txt' } }
        @{ Name = 'piped files'; Source = { Get-ChildItem -File -Recurse } }
        @{ Name = 'piped files and folders'; Source = { Get-ChildItem }; Arguments = @{ ErrorAction = 'Ignore' } }
    ) {
        $arguments = $pattern + ($Arguments ?? @{})
        function Invoke-Reader($Command) { $Source ? (& $Source | & $Command @arguments) : (& $Command @arguments) }

        $expected = Invoke-Reader $BuiltIn
        $expected | Should -Not -BeNullOrEmpty
        (Invoke-Reader $Ours).ForEach{ "$_" } | Should -Be $expected.ForEach{ "$_" }
    }

    It 'reads the files that <Name> names' -ForEach @(
        @{ Name = 'a PathInfo'; Source = { Resolve-Path *.log } }
        @{ Name = 'a MatchInfo'; Source = { Select-String end *.log } }
        @{ Name = 'a match of ours'; Source = { Select-CompressedText end *.log } }
    ) {
        (& $Source | & $Ours @pattern).ForEach{ "$_" } | Should -Be (& $BuiltIn @pattern -Path *.log).ForEach{ "$_" }
    }
}

Describe 'Get-CompressedContent beside Get-Content' {
    BeforeAll { $null = Enter-NewFolder }

    It 'takes -Filter' {
        'a.log', 'b.txt' | ForEach-Object { Set-Content $_ $_ }
        Get-CompressedContent * -Filter *.log | Should -Be (Get-Content * -Filter *.log)
    }

    It 'divides a text at <Name>' -ForEach @(
        @{ Name = 'a character'; Text = 'a;b;;c;'; Delimiter = ';' }
        @{ Name = 'a character that starts it'; Text = ";a;b`r`nc`n"; Delimiter = ';' }
        @{ Name = 'a string'; Text = "a`n--`nb`n--`nc"; Delimiter = "`n--`n" }
        @{ Name = 'LF'; Text = "a`r`nb`nc"; Delimiter = "`n" }
        @{ Name = 'NUL'; Text = "first`0second`0third`0"; Delimiter = "`0" }
        @{ Name = 'a letter in one case'; Text = 'xéyÉz'; Delimiter = 'é' }
    ) {
        Set-Content pieces.txt $Text -NoNewline
        $null = Compress-Text pieces.txt -Force
        foreach ($case in @{}, @{ TotalCount = 2 }, @{ Tail = 2 }, @{ ReadCount = 2 }) {
            $expected = Get-Content pieces.txt -Delimiter $Delimiter @case | ForEach-Object { "<$_>" }
            Get-CompressedContent pieces.txt.tcz -Delimiter $Delimiter @case | ForEach-Object { "<$_>" } |
                Should -BeExactly $expected
        }
    }
}

Describe 'Select-CompressedText beside Select-String' {
    BeforeAll {
        $folder = Enter-NewFolder
        Set-Content words.txt 'TITLE', 'title and title', 'tıtle', "ti$([char]0xAD)tle", 'none'
    }

    It 'compares by the culture <_>' -ForEach 'Ordinal', 'Invariant', 'Current', 'tr-TR', 'EN-us' {
        foreach ($case in @{}, @{ CaseSensitive = $true }) {
            (Select-CompressedText title words.txt -SimpleMatch -Culture $_ @case).LineNumber |
                Should -Be (Select-String title words.txt -SimpleMatch -Culture $_ @case).LineNumber
        }
    }

    It 'refuses a culture that is unknown or has no use' {
        { Select-CompressedText a words.txt -SimpleMatch -Culture xx-nope } | Should -Throw "*no culture 'xx-nope'*"
        { Select-CompressedText a words.txt -Culture Ordinal } | Should -Throw '*-SimpleMatch*'
    }

    It 'emphasizes the same with <_.Keys>' -ForEach @(
        @{ Context = 1 }, @{ AllMatches = $true }, @{ SimpleMatch = $true }, @{ NotMatch = $true }, @{ NoEmphasis = $true }
    ) {
        $rendering = $PSStyle.OutputRendering
        $PSStyle.OutputRendering = 'Ansi'
        try {
            Select-CompressedText tle words.txt @_ | Out-String | Should -BeExactly (Select-String tle words.txt @_ | Out-String)
        }
        finally {
            $PSStyle.OutputRendering = $rendering
        }
    }

    It 'writes no emphasis to a file' {
        Select-CompressedText title words.txt > found.txt
        Get-Content found.txt -Raw | Should -Not -Match '\e'
    }
}
