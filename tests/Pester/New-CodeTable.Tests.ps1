BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $sample = New-LogLines 400
    $records = @(New-LogLines 20 -Seed 9) + '', "two`r`nlines", '東京 🙂'
}
AfterAll { Set-Location $Root }

Describe 'New-CodeTable' {
    BeforeEach { $null = Enter-NewFolder }

    It 'trains <_>, whose records come back through the table file' -ForEach @(
        'Huffman', 'ShannonFano', 'ChansonPang', 'FixedPoint', 'CombiningCharacters', 'ModeShift', 'PatternSubstitution', 'Wagner',
        'WordCodes', 'Zstd', 'ContextModel'
    ) {
        $table = $sample | New-CodeTable -Method $_ -DestinationPath log.tctable
        $packed = $records | Compress-Text -PerRecord -CodeTable $table -AsBytes
        $packed | Should -HaveCount $records.Count
        $packed[0].Length | Should -BeLessThan $records[0].Length
        $packed | Expand-Text -PerRecord -CodeTable log.tctable | Should -BeExactly $records
    }

    It 'gives the same table from a file as from its lines' {
        $sample | Set-Content sample.txt
        (New-CodeTable sample.txt).Id | Should -Be ($sample | New-CodeTable).Id
    }

    It 'shows the rows of a table, and survives serialization' {
        $sample | New-CodeTable -Method Huffman | Export-Clixml table.xml
        (Get-CodeTable -CodeTable (Import-Clixml table.xml)).Symbol | Should -Contain 'q'
    }

    It 'names the id of the table that data needs' {
        $table = $sample | New-CodeTable -Method Huffman
        $blob = 'request 7' | Compress-Text -CodeTable $table -AsBase64
        $blob | Expand-Text -CodeTable $table | Should -Be 'request 7'
        $missing = Get-Errors { $blob | Expand-Text }
        $other = Get-Errors { $blob | Expand-Text -CodeTable ('other' | New-CodeTable -Method Huffman) }
        $missing.FullyQualifiedErrorId, $other.FullyQualifiedErrorId -replace ',.*' | Should -Be CodeTableRequired, CodeTableMismatch
        "$missing", "$other" | Should -Match $table.Id
    }

    It 'calls a damaged table file corrupt' {
        [IO.File]::WriteAllBytes("$PWD/cut.tctable", ($sample | New-CodeTable -Method Huffman).Bytes[0..20])
        { 'x' | Compress-Text -CodeTable cut.tctable } | Should -Throw -ErrorId 'CorruptData*'
    }

    It 'refuses an empty sample' {
        "$(Get-Errors { '', '' | New-CodeTable -DestinationPath none.tctable })" | Should -BeLike '*empty*'
        'none.tctable' | Should -Not -Exist
    }

    It 'makes a dictionary that zstd can use' -Tag NotWine {
        Skip-UnlessTool zstd
        $table = $sample | New-CodeTable -Method Zstd -DestinationPath log.dict
        $null = $records[0] | Compress-Text -CodeTable $table -DestinationPath line.zst
        zstd -D log.dict --decompress --stdout line.zst | Should -BeExactly $records[0]
    }
}

Describe 'Built-in tables' {
    It 'needs no -CodeTable to expand <Table> for <Method>' -ForEach @(
        foreach ($table in 'English', 'Numbers', 'SourceCode') { 'Huffman', 'ChansonPang' | ForEach-Object { @{ Table = $table; Method = $_ } } }
        @{ Table = 'English'; Method = 'ContextModel' }
    ) {
        'Some text, 123 { } é' | Compress-Text -Method $Method -CodeTable $Table -AsBase64 | Expand-Text | Should -BeExactly 'Some text, 123 { } é'
    }

    It 'shrinks a short English record with no table given' {
        $text = 'The meeting has been moved to the afternoon.'
        $record = $text | Compress-Text -PerRecord
        $record.Ratio | Should -BeLessThan 0.5
        $record | Expand-Text | Should -BeExactly $text
        $record.Base64 | Expand-Text -PerRecord | Should -BeExactly $text
    }
}
