BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Objects.ps1"
    $null = Enter-NewFolder
}
AfterAll { Set-Location $Root }

Describe 'Import-CompressedText of CSV' {
    It 'gives the rows of Import-Csv for random text, split at (<_>)' -ForEach ',', ';', "`t", ' ', '§' {
        $delimiter = $_
        $random = [Random]::new([int][char] $delimiter)
        $parts = 'a', 'b c', 'é😀', '7', ' ', ' ', "`t", '"', '"', '""', ',', '#', "`n", "`r`n", "`r" + @($delimiter) * 4
        foreach ($trial in 1..12) {
            # However the quotes stand, the first of these two closes them and the second opens none.
            $text = "#TYPE Row`nx${delimiter}y$delimiter`"z `"`"`"`n" + -join $(foreach ($index in 1..300) { $parts[$random.Next($parts.Count)] })
            $file = New-TextFile "${text}q`"q`"$(('', $delimiter, "`n")[$trial % 3])"
            Show-Values (Import-CompressedText $file -Delimiter $delimiter -HeaderLine 2 -KeepEmptyRows -WarningAction Ignore) |
                Should -BeExactly (Show-Values (Import-Csv $file -Delimiter $delimiter)) -Because "it is trial $trial"
        }
    }

    It 'gives each file its own header, and keeps a quoted line break' {
        $null = "a,b`n1,`"two`r`nlines`"" | Compress-Text -DestinationPath 1.csv.gz
        $null = "b;a`n3;4" | Compress-Text -DestinationPath 2.csv.tcz
        Assert-Outcome { Import-CompressedText 1.csv.gz, 2.csv.tcz } '{a:1,b:two\r\nlines}', '{b:3,a:4}'
    }

    It 'reads a table with <Name> as the clean one' -ForEach @(
        @{ Name = 'semicolons'; Text = "id;name`r`n1;a,b`r`n2;é`r`n" }
        @{ Name = 'tabs'; Text = "id`tname`n1`ta,b`n2`té" }
        @{ Name = 'quoted semicolons'; Text = "`"id`";`"name`"`n`"1`";`"a,b`"`n`"2`";`"é`"" }
        @{ Name = 'a sep= line'; Text = "sep=^`r`nid^name`r`n1^a,b`r`n2^é" }
        @{ Name = 'blank lines and comments'; Text = "`n# made by a script`n`nid,name`r`r1,`"a,b`"`r `r2,é`r`r" }
        @{ Name = 'UTF-16'; Text = "id`tname`r`n1`ta,b`r`n2`té`r`n"; Encoding = [Text.Encoding]::Unicode }
        @{ Name = 'empty rows'; Text = "id;name`n1;a,b`n;`n2;é`n;`n"; Warning = 'Line 3: *-KeepEmptyRows*' }
        @{ Name = 'a title'; Text = "Stock, March`n`nid;name`n1;a,b`n2;é"; Warning = 'Line 1: *line 3*-HeaderLine*' }
        @{ Name = 'a padded title'; Text = "Stock,`n,`nid,name`n1,`"a,b`"`n2,é"; Warning = 'Line 1: *line 3*-HeaderLine*' }
    ) {
        $outcome = Get-Outcome { Import-CompressedText (New-TextFile $Text -Encoding ($Encoding ?? [Text.Encoding]::UTF8)) }
        $outcome -notlike 'Warning*' | Should -BeExactly '{id:1,name:a,b}', '{id:2,name:é}'
        "$($outcome -like 'Warning*')" | Should -BeLike ($Warning ? "Warning $Warning" : '')
    }

    It 'names the parameter that settles <Name>' -ForEach @(
        @{ Name = 'two delimiters'; Text = "a;b,c`n1;2,3"; Says = 'UnknownFormat *-Delimiter.'
            Given = @{ Delimiter = ';' }; Gives = '{a:1,b,c:2,3}' }
        @{ Name = 'a name twice'; Text = "a,A`n1,2"; Says = "MalformedRecord *'A' occurs twice*-Header with -HeaderLine 1."
            Given = @{ Header = 'a', 'b'; HeaderLine = 1 }; Gives = '{a:1,b:2}' }
        @{ Name = 'a header that starts with #'; Text = "#,b`n1,2"; Says = 'Warning Line 1: *-HeaderLine 1.'
            Given = @{ HeaderLine = 1 }; Gives = '{#:1,b:2}' }
        @{ Name = 'XML'; Text = "<?xml version='1.0'?>`n<a/>"; Says = 'UnknownFormat *-Format*'
            Given = @{ Format = 'Csv' }; Gives = '{<?xml *:<a/>}' }
    ) {
        Assert-Outcome { Import-CompressedText (New-TextFile $Text) } $Says
        Assert-Outcome { Import-CompressedText data @Given } $Gives
    }

    It 'tells of fields that it drops, of a repeated header and of a quote that is never closed' {
        Assert-Outcome { Import-CompressedText (New-TextFile "a,b`n1,2,3`n4,5,6`na,b`n7,`"8`n9") } @(
            'Warning Line 2: *more fields*', '{a:1,b:2}', '{a:4,b:5}', 'Warning Line 4: *repeats the header*', '{a:a,b:b}'
            'MalformedRecord Line 5: A quote*', '{a:9,b:null}')
    }

    It 'takes -Header and unnamed columns as Import-Csv does' {
        $file = New-TextFile ",a,,b`n1,2,3,4"
        foreach ($given in @{}, @{ Header = 'x', 'y' }) {
            Show-Values (Import-CompressedText $file @given -WarningAction Ignore) |
                Should -BeExactly (Show-Values (Import-Csv $file @given -WarningAction Ignore))
        }
    }
}

Describe 'Import-CompressedText of a W3C log' {
    It 'follows a #Fields line that changes, and goes on after a row that is cut' {
        $file = New-TextFile (@(
            '#Software: IIS', '#Fields: date time uri', '2026-03-01 00:00:01 "/a', '2026-03-01', "`0`0#Software: IIS"
            '#Fields: date time c-ip uri', '', '2026-03-01 00:00:02 - "/b c" ', "`0`0`0") -join "`r`n")
        Assert-Outcome { Import-CompressedText $file } @(
            '{date:2026-03-01,time:00:00:01,uri:\/a}', 'MalformedRecord Line 4: The row has 1 fields*3.'
            '{date:2026-03-01,time:00:00:02,c-ip:-,uri:/b c}')
    }

    It 'reads that of <Name>' -ForEach @(
        @{ Name = 'Exchange'; Text = "#Software: Exchange`n#Fields: a,b`n1,`"x, y`"" }
        @{ Name = 'Exchange with a header above'; Text = "a,b`n#Software: Exchange`n#Fields: a,b`n1,`"x, y`"" }
        @{ Name = 'CloudFront'; Text = "#Version: 1.0`n#Fields: a b`n1`tx, y" }
    ) {
        Assert-Outcome { Import-CompressedText (New-TextFile $Text) } '{a:1,b:x, y}'
    }

    It 'takes its times for UTC' {
        $file = New-TextFile "#Date: 2026-03-01 00:00:02`n#Fields: date time`n2026-03-01 00:00:01`n2026-03-01 00:00:02`n"
        (Import-CompressedText $file -After ([datetime] '2026-03-01T00:00:02Z')).time | Should -Be '00:00:02'
    }
}

Describe 'Import-CompressedText of JSON' {
    BeforeAll {
        $random = [Random]::new(1)
        $scalars = @(
            'null', 'true', 'false', '0', '-0', '-17', '9223372036854775807', '-9223372036854775808', '9223372036854775808', '1.0', '-0.0'
            '1E2', '1e-7', '0.1234567890123456789', '1e999', 'NaN', '-Infinity', '""', '"é😀"', '"a\"b\\"', '"]}{["', "`"a`tb`""
            '"\b\f\n\r\t\/"', '"\u00e9\u20AC\ud83d\ude00"', '"\ud800x"', '"2026-03-01"', '"2026-02-30T00:00:00"', '"2026-03-01T24:00:00"'
            '"\/Date(1772373600123)\/"', '"/Date(-5+0100)/"', '"/Date(x)/"'
            foreach ($fraction in '', '.5', '.1234567', '.12345678', '.123456789') {
                foreach ($zone in '', 'Z', '+01:00', '-0530', '+02', ' UTC') { "`"2026-03-01T14:00:00$fraction$zone`"" }
            })
        $names = '"a"', '"b"', '"\u0061"', '"c d"', '"é"', '"Count"', '"$type"'

        function New-Json([int] $Depth, [string] $Gap, [int] $Kind = $random.Next(4)) {
            if ($Depth -eq 0 -or $Kind -gt 1) {
                return $scalars[$random.Next($scalars.Count)]
            }

            $items = for ($left = $random.Next(6); $left -gt 0; $left--) {
                "$(if ($Kind -eq 0) { "$($names[$random.Next($names.Count)]):$Gap" })$(New-Json ($Depth - 1) $Gap)"
            }
            '{['[$Kind] + $Gap + ($items -join ",$Gap") + $Gap + '}]'[$Kind]
        }
    }

    It 'warns where appended parts glue two rows, but not two values' {
        foreach ($part in 1, 2) {
            $null = Compress-Text -Text "{`"n`":$part}" -DestinationPath joined.json.gz -Append -WarningAction Ignore
            $null = Compress-Text -Text "a,b`n$part,x" -DestinationPath joined.csv.gz -Append -WarningAction Ignore
        }

        Assert-Outcome { Import-CompressedText joined.json.gz } '{n:1}', '{n:2}'
        Get-Warnings { Import-CompressedText joined.json.gz } | Should -BeNullOrEmpty
        (Get-Warnings { Import-CompressedText joined.csv.gz }) -match 'no newline' | Should -Not -BeNullOrEmpty
    }

    It 'gives the values of ConvertFrom-Json for <Name>' -ForEach @(
        @{ Name = 'lines'; Gap = ''; Layout = '{0}'; Between = "`r`n" }
        @{ Name = 'joined values'; Gap = ' '; Layout = '{0}'; Between = '' }
        @{ Name = 'values of many lines'; Gap = "`n"; Layout = '{0}'; Between = "`n" }
        @{ Name = 'an array'; Gap = "`n  "; Layout = '[{0}]'; Between = ',' }
        @{ Name = 'a wrapper'; Gap = ''; Layout = '{{"a":[{{"Records":[1]}}],"records":[{0}],"b":"]"}}'; Between = ','
            Given = @{ ExpandProperty = 'Records' } }
    ) {
        $values = @(1..30 | ForEach-Object { New-Json 3 $Gap 0 }) + "{`"all`":[$($scalars -join ',')]}"
        $given = $Given ?? @{}
        Show-Values (Import-CompressedText (New-TextFile ($Layout -f ($values -join $Between))) @given) |
            Should -BeExactly (Show-Values (ConvertFrom-Json "[$($values -join ',')]"))
    }

    It 'gives the scalars and arrays in an array one by one' {
        $text = "[$($scalars -join ' , '), [1, [2]], []]"
        Show-Values (Import-CompressedText (New-TextFile $text)) | Should -BeExactly (Show-Values (ConvertFrom-Json $text))
    }

    It 'reports <_> as one error, and goes on' -ForEach @(
        '{"a":', '{"a":"cut', '{"a":[1,', '{"a":1,', '{a:1}', '{"a":01}', '{"a":"\x"}', 'panic: no {memory}', '[INFO] ready'
        '{"a":1,"A":2}', '{"":1}', '{"psobject":1}'
    ) {
        $line = $_
        Assert-Outcome { Import-CompressedText (New-TextFile "{`"n`":1}`n$line`n{`"n`":2}`n{`"n`":3}") } @(
            '{n:1}', 'MalformedRecord Line 2: *', '{n:2}', '{n:3}')
    }

    It 'names the file, and knows JSON lines below a banner' {
        $file = New-TextFile "starting up`n{`"n`":1}`n" banner.log
        (Get-Errors { Import-CompressedText $file }).Exception.Message |
            Should -BeLike "*banner.log: Line 1: It is not valid JSON at 'starting up'."
        (Import-CompressedText $file -ErrorAction Ignore).n | Should -Be 1
    }

    It 'reports an array that is never closed, and a wrapper without the property' {
        Assert-Outcome { Import-CompressedText (New-TextFile '[{"n":1},') } '{n:1}', 'MalformedRecord *ends inside an array*'
        Assert-Outcome { Import-CompressedText (New-TextFile "{`"a`":1}`n{`"r`":null}{`"r`":{`"n`":1}}") -ExpandProperty r } @(
            "MalformedRecord Line 1: *no property 'r'*", '{n:1}')
    }

    It 'limits a record and its nesting, and not its line' {
        $file = New-TextFile "[{`"n`":1},`"$('x' * 3000)`",$('[' * 1025)$(']' * 1025),$('{"n":2},' * 50000)3]"
        $all = Import-CompressedText $file -MaxLineBytes 2500 -ErrorVariable errors -ErrorAction SilentlyContinue
        $all.Count | Should -Be 50002
        $errors.FullyQualifiedErrorId -like 'LimitExceeded,*' | Should -HaveCount 2
        "$errors" | Should -BeLike '*Raise -MaxLineBytes*nested more than*'
    }

    It 'gives the whole records of a file that is cut, and no half one' {
        $null = "[$((1..20000 | ForEach-Object { $_ * 7919 }) -join ',')]" | Compress-Text -DestinationPath cut.gz
        $bytes = [IO.File]::ReadAllBytes("$PWD/cut.gz")
        [IO.File]::WriteAllBytes("$PWD/cut.gz", $bytes[0..30000])
        $numbers = Import-CompressedText cut.gz -ErrorVariable errors -ErrorAction SilentlyContinue
        $numbers[-1] | Should -Be (7919 * $numbers.Count)
        $errors.FullyQualifiedErrorId | Should -BeLike 'TruncatedData,*'
    }
}

Describe 'Import-CompressedText choosing' {
    BeforeAll {
        $rows = 1..6 | ForEach-Object { [pscustomobject]@{ Id = "$_"; Note = "line`nword$_"; When = "2026-03-0$_ 10:00:00"; Where = 'x' } }
        $rows | Export-Csv rows.csv
        $rows | ForEach-Object { ConvertTo-Json $_ -Compress } | Set-Content rows.jsonl
        ConvertTo-Json $rows | Set-Content rows.json
    }

    It 'properties as Select-Object does, in <_>' -ForEach 'rows.csv', 'rows.jsonl', 'rows.json' {
        Import-CompressedText $_ -Property wh*, missing, ID | ConvertTo-Json |
            Should -BeExactly ($rows | Select-Object wh*, missing, ID | ConvertTo-Json)
    }

    It 'records by pattern and time, in <_>' -ForEach 'rows.csv', 'rows.jsonl', 'rows.json' {
        (Import-CompressedText $_ -Pattern 'WORD[25]', Id0).Id | Should -Be 2, 5
        (Import-CompressedText $_ -Pattern WORD2, word3, 'word.' -SimpleMatch -CaseSensitive).Id | Should -Be 3
        (Import-CompressedText $_ -After '2026-03-02 10:00' -Before '2026-03-05 10:00' -Pattern 'word[^3]').Id | Should -Be 2, 4
        Get-ErrorId { Import-CompressedText $_ -After 2026-03-01 -TimeFormat 'dd.MM.yyyy' } | Should -Be TimeNotFound
    }

    It 'the entries of an archive, each with its own format' {
        Compress-Archive rows.csv, rows.jsonl rows.zip
        (Import-CompressedText rows.zip -Pattern word4).Id | Should -Be 4, 4
        (Import-CompressedText rows.zip -Entry *.csv).Count | Should -Be 6
    }

    It 'refuses parameters that do not go together' {
        $cases = @(
            @{ Format = 'Json'; Delimiter = ';' }, @{ Format = 'Csv'; ExpandProperty = 'a' }, @{ Format = 'W3C'; Header = 'a' }
            @{ Header = 'a', 'A' }, @{ Delimiter = '"' }, @{ SimpleMatch = $true }, @{ Pattern = '(' })
        foreach ($given in $cases) {
            { Import-CompressedText rows.csv @given } | Should -Throw -ErrorId 'InvalidOption,*'
        }
    }
}

Describe 'Import-CompressedText of many files' {
    BeforeAll {
        $null = Enter-NewFolder
        foreach ($file in 10..49) {
            1..($file % 7 ? 3 : 9000) | ForEach-Object { [pscustomobject]@{ File = $file; Row = $_ } } |
                Export-CompressedText "$file.csv.$($file % 2 ? 'gz' : 'tcz')"
        }
    }

    It 'keeps their order' {
        $expected = foreach ($file in 10..49) { 1..($file % 7 ? 3 : 9000) | ForEach-Object { "$file $_" } }
        (Get-ChildItem | Import-CompressedText).ForEach({ "$($_.File) $($_.Row)" }) -join ',' | Should -Be ($expected -join ',')
    }

    It 'reports a bad one in its turn' {
        $output = Import-CompressedText 14.csv.tcz, missing.csv, 11.csv.gz -ErrorAction Continue 2>&1
        $output[8999].Row, $output[9000].GetType().Name, $output[9001].File | Should -Be 9000, ErrorRecord, 11
    }

    It 'finishes a file before the script that piped it goes on' {
        $rows = 1..20 | ForEach-Object { Set-Content scratch.txt 'a,b', "$_,x"; Get-Item scratch.txt } | Import-CompressedText
        Remove-Item scratch.txt
        $rows.a | Should -Be (1..20)
    }

    It 'closes them all when the pipeline stops early' {
        Import-CompressedText * | Select-Object -First 10 | Should -HaveCount 10
        { Get-ChildItem | ForEach-Object { $_.Open('Open', 'ReadWrite', 'None').Dispose() } } | Should -Not -Throw
    }
}
