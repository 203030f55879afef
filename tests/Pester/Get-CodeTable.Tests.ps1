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
