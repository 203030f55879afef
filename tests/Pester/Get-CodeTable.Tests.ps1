BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Get-CodeTable' {
    It 'gives the Huffman code of the textbook sentence' {
        $rows = Get-CodeTable -Text 'WE CHOOSE TO GO TO THE MOON.' -Method Huffman
        ($rows | ForEach-Object { $_.Count * $_.Length } | Measure-Object -Sum).Sum | Should -Be 89
        ($rows.Probability | Measure-Object -Sum).Sum | Should -BeGreaterThan 0.999
        $rows.Code | Should -Match '^[01]+$'
    }

    It 'shows blanks, controls and parts of a character legibly' {
        (Get-CodeTable -Text " `né").Symbol | Sort-Object | Should -Be ('␣', '\n', '\xC3', '\xA9' | Sort-Object)
    }

    It 'names the groups of ChansonPang' {
        $rows = Get-CodeTable -Text 'Tom goes to school.' -Method ChansonPang -Option @{ GroupASize = 3; CaseShift = $true }
        $rows.Group | Select-Object -Unique | Should -Be A, B, C
    }

    It 'has rows for every method that claims a table' {
        foreach ($method in Get-CompressionMethod | Where-Object HasCodeTable) {
            Get-CodeTable -Text ('the cat and the hat, ' * 30) -Method $method | Should -Not -BeNullOrEmpty -Because $method
        }
    }

    It 'points to Trace-Compression for a method with no table' {
        { Get-CodeTable -Text abc -Method RunLength } | Should -Throw '*no code table*Trace-Compression*'
    }
}

Describe 'Get-CodeTable -Method Columns' {
    BeforeEach {
        $null = Enter-NewFolder
        $log = New-LogFile
        Add-Content $log 'Failed password for josé from 10.1.2.3 port 22'
        $rows = Get-CodeTable $log -Method Columns
    }

    It 'gives each template with its lines, its bytes and a pattern that finds them' {
        $rows.Symbol | Should -Be @(
            '<time> INFO request <number> from <address> took <number> ms'
            'Failed password for <text> from <address> port <number>')
        $rows | ForEach-Object Count | Should -Be 200, 1
        $rows[1].Probability | Should -Be (1 / 201)
        $rows[1].Example | Should -BeExactly 'Failed password for josé from 10.1.2.3 port 22'
        ($rows.OriginalBytes | Measure-Object -Sum).Sum | Should -Be (Get-Item $log).Length
        (Select-String $rows[1].Pattern $log).LineNumber | Should -Be 201
        (Select-CompressedText $rows[0].Pattern (Compress-Text $log).Path).LineNumber | Should -Be (1..200)
    }

    It 'gives the same rows for <Name>' -ForEach @(
        @{ Name = 'a .tcz'; Table = { Compress-Text app.log -Method Columns | Get-CodeTable -Method Columns } }
        @{ Name = 'a .gz'; Table = { Get-CodeTable (Compress-Text app.log -Method GZip).Path -Method Columns } }
        @{ Name = 'a .zip'; Table = { Compress-Archive app.log a.zip; Get-CodeTable a.zip -Method Columns } }
        @{ Name = 'compressed bytes'; Table = { Compress-Text app.log -AsBytes | Get-CodeTable -Method Columns } }
        @{ Name = 'piped lines'; Table = { Get-Content app.log | Get-CodeTable -Method Columns } }
        @{
            Name = 'a code page'
            Table = { Get-Content app.log | Set-Content b -Encoding latin1; Get-CodeTable b -Method Columns -Encoding latin1 }
        }
    ) {
        & $Table | ForEach-Object { "$($_.Count) $($_.Symbol) $($_.Pattern) $($_.Example)" } |
            Should -BeExactly ($rows | ForEach-Object { "$($_.Count) $($_.Symbol) $($_.Pattern) $($_.Example)" })
    }

    It 'leaves the other methods to the bytes of a compressed file' {
        $packed = (Compress-Text $log -Method GZip).Path
        (Get-CodeTable $packed -Method Huffman | Measure-Object Count -Sum).Sum | Should -Be (Get-Item $packed).Length
        Get-CodeTable $log -Method Huffman+Columns | Should -BeOfType TextCompression.CodeTableRow
    }

    It 'gives an error and no rows for a file that is cut, and goes on' {
        $bytes = [IO.File]::ReadAllBytes((Compress-Text $log -Method GZip).Path)
        [IO.File]::WriteAllBytes("$log.gz", $bytes[0..($bytes.Length - 20)])
        $found = Get-CodeTable app.log.gz, app.log -Method Columns -ErrorVariable failures -ErrorAction SilentlyContinue
        $found.Source | Should -Be $log, $log
        $failures[-1].FullyQualifiedErrorId | Should -BeLike 'TruncatedData*'
    }

    It 'holds lines to -MaxLineBytes in a .tcz as in a plain file' {
        Get-ErrorId { Get-CodeTable $log, (Compress-Text $log).Path -Method Columns -MaxLineBytes 20 } |
            Should -Be LimitExceeded, LimitExceeded
    }

    It 'is offered by completion and by Get-CompressionMethod' {
        (TabExpansion2 'Get-CodeTable -Method Colu').CompletionMatches.CompletionText | Should -Be Columns
        (Get-CompressionMethod Columns).HasCodeTable | Should -BeTrue
    }
}
