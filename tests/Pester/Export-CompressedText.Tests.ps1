BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Objects.ps1"

    function Get-Lines([string] $Path) {
        (Get-CompressedContent $Path) -replace '"', "'"
    }
}
AfterAll { Set-Location $Root }

Describe 'Export-CompressedText' {
    BeforeEach { $null = Enter-NewFolder }

    It 'writes the bytes of Export-Csv for <Name>' -ForEach @(
        @{ Name = 'custom objects'; Objects = {
            [pscustomobject]@{ 'a "b"' = "two`r`nlines"; N = 1.5; When = [datetime] '2026-03-01'; None = $null; List = 1, 2 }
            [pscustomobject]@{ n = ''; Other = 1; None = 'é😀, "x"'; List = [pscustomobject]@{ a = 1 } }
        } }
        @{ Name = 'hashtables'; Objects = { [ordered]@{ b = 1; a = '' }, @{ a = 2 } | Add-Member c 3 -PassThru } }
        @{ Name = '.NET objects'; Objects = { [version] '1.2.3' | Add-Member ScriptProperty Bad { throw 'no' } -PassThru; 'text' } }
        @{ Name = 'XML'; Objects = { ([xml] '<r><i a="1"><b>2</b></i></r>').r.i } }
    ) {
        foreach ($case in @{ Name = 'a.csv.tcz'; Given = @{} }, @{ Name = 'a.tsv.gz'; Given = @{ Delimiter = "`t"; Encoding = 'unicode' } }) {
            $given = $case.Given
            & $Objects | Export-Csv expected @given
            $given.Remove('Delimiter')
            & $Objects | Export-CompressedText $case.Name @given | Should -BeNullOrEmpty
            Get-Hash (Expand-Text $case.Name) | Should -Be (Get-Hash expected)
        }
    }

    It 'writes the lines of ConvertTo-Json, and warns once of what is too deep' {
        $objects = [pscustomobject]@{ a = @{ b = @{ c = @{ d = 1 } } }; t = "x`ny" }, $null, 5, @{ a = @{ b = @{ c = 1, 2 } } }
        $objects | Export-CompressedText deep.jsonl.zst -Depth 5
        Get-CompressedContent deep.jsonl.zst | Should -BeExactly $objects.ForEach{ ConvertTo-Json $_ -Depth 5 -Compress }
        Assert-Outcome { $objects | Export-CompressedText flat.tcz -Format JsonLines } 'Warning *Raise -Depth*'
    }

    It 'takes an array as -InputObject item by item' {
        Export-CompressedText a.tcz -InputObject @{ a = 1 }, $null, @{ a = 2 }
        Get-Lines a.tcz | Should -Be "'a'", "'1'", "'2'"
    }

    It 'keeps formulas text, and numbers numbers' {
        '=1+1', '+A1', '-1+2', '@x', "`t=1", ' =1', '-1.5', '+7', 'a=b' | ForEach-Object { @{ '=h' = $_ } } |
            Export-CompressedText a.csv.gz -EscapeFormulas
        @{ '=h' = '=2' } | Export-CompressedText a.csv.gz -EscapeFormulas -Append
        (Import-CompressedText a.csv.gz)."'=h" |
            Should -BeExactly "'=1+1", "'+A1", "'-1+2", "'@x", "'`t=1", "' =1", '-1.5', '+7', 'a=b', "'=2"
    }

    It 'replaces a file only under -Force, and only with a whole one' {
        @{ a = 1 } | Export-CompressedText a.csv.tcz
        Get-ErrorId { @{ a = 2 }, @{ a = 3 } | Export-CompressedText a.csv.tcz } | Should -Be DestinationExists
        Get-ErrorId { @{ a = 2 }, @{ a = 'é' }, @{ a = 3 } | Export-CompressedText a.csv.tcz -Force -Encoding ascii } | Should -Be InvalidText
        { & { @{ a = 2 }; throw 'stop' } | Export-CompressedText a.csv.tcz -Force } | Should -Throw stop
        @() | Export-CompressedText a.csv.tcz -Force
        @{ a = 2 } | Export-CompressedText a.csv.tcz -Force -WhatIf
        Get-Names | Should -Be a.csv.tcz
        Import-CompressedText a.csv.tcz | Select-Object @{ Name = 'b'; Expression = 'a' } | Export-CompressedText a.csv.tcz -Force
        Get-Lines a.csv.tcz | Should -Be "'b'", "'1'"
    }

    It 'refuses or warns of a name that does not fit' {
        foreach ($given in @{ Path = 'a.csv.xz' }, @{ Path = '.' }, @{ Path = 'a.jsonl.gz'; EscapeFormulas = $true }, @{ Path = 'a.br'; Append = $true }) {
            { @{ a = 1 } | Export-CompressedText @given } | Should -Throw -ErrorId 'InvalidOption,*'
        }

        Get-Warnings { @{ a = 1 } | Export-CompressedText a.csv } | Should -BeLike '*.tcz data*'
    }
}

Describe 'Export-CompressedText -Append' {
    BeforeEach { $null = Enter-NewFolder }

    It 'keeps one header and the order of columns in <_>' -ForEach 'a.csv.tcz', 'a.csv.gz', 'a.csv.zst' {
        [ordered]@{ a = 1; b = 2 } | Export-CompressedText $_ -Append
        [pscustomobject]@{ B = 4; a = 3 } | Export-CompressedText $_ -Append
        Get-Lines $_ | Should -BeExactly "'a','b'", "'1','2'", "'3','4'"
    }

    It 'follows the delimiter and encoding of a file that ends inside a line' {
        $null = Compress-Text (New-TextFile "#TYPE x`r`na;b`r`n1;2" -Encoding ([Text.Encoding]::Unicode)) a.gz
        @{ a = 'é'; b = 4 } | Export-CompressedText a.gz -Append
        Assert-Outcome { Import-Csv (Expand-Text a.gz) -Delimiter ';' } '{a:1,b:2}', '{a:é,b:4}'
    }

    It 'tells of columns and formats that do not fit' {
        [ordered]@{ a = 1; b = 2 } | Export-CompressedText a.tcz
        Assert-Outcome { @{ a = 3 } | Export-CompressedText a.tcz -Append } "InvalidOption Nothing was appended*'b'*-Force*"
        Assert-Outcome { @{ c = 3 } | Export-CompressedText a.tcz -Append -Force } 'InvalidOption *none of its columns*'
        Assert-Outcome { @{ a = 3 } | Export-CompressedText a.tcz -Append -Format Json } 'InvalidOption *holds CSV, not JSON.'
        Assert-Outcome { @{ a = 3; c = 4 } | Export-CompressedText a.tcz -Append -Force } "Warning *no column for 'c'*"
        Get-Lines a.tcz | Should -Be "'a','b'", "'1','2'", "'3',"
    }

    It 'adds JSON lines to a file that has them, whatever its name' {
        @{ a = 1 } | Export-CompressedText a.tcz -Format Json
        @{ b = 2 } | Export-CompressedText a.tcz -Append
        Get-Lines a.tcz | Should -Be "{'a':1}", "{'b':2}"
    }

    It 'follows a file that another makes meanwhile: <Name>' -ForEach @(
        @{ Name = 'a.csv.tcz'; Expected = "'b';'a'", "'2';'1'", "'x", "y';'3'", "'6';'5'" }
        @{ Name = 'a.jsonl.gz'; Expected = "{'b':2,'a':1}", "{'a':3,'b':'x\ny'}", "{'a':5,'b':6}" }
    ) {
        $other = $Name -like '*.csv*' ? @{ Delimiter = ';' } : @{}
        & {
            [ordered]@{ a = 3; b = "x`ny" }
            [ordered]@{ b = 2; a = 1 } | Export-CompressedText $Name -Append -Encoding unicode @other
            [ordered]@{ a = 5; b = 6 }
        } | Export-CompressedText $Name -Append
        Get-Lines $Name | Should -BeExactly $Expected
        Get-Names | Should -Be $Name
    }
}
