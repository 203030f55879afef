BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Measure-Compression' {
    BeforeAll {
        $null = Enter-NewFolder
        $log = New-LogFile
    }

    It 'compares every method, and each comes back' {
        $rows = Measure-Compression app.log
        $rows.Method | Should -Be (Get-CompressionMethod).Name
        $rows | Where-Object { -not $_.RoundTrip -or $_.Sampled -or $_.CompressMBps -le 0 -or $_.ExpandMBps -le 0 } | Should -BeNullOrEmpty
    }

    It 'counts what Compress-Text writes with <_>' -ForEach 'Auto', 'GZip', 'Lzw+Huffman' {
        $row = Measure-Compression app.log -Method $_
        $written = Compress-Text app.log -Method $_ -AsBase64
        $row.CompressedBytes, $row.Base64Length | Should -Be ([Convert]::FromBase64String($written).Length), $written.Length
        $row.Source | Should -Be $log
    }

    It 'gives the figures of a code' {
        $row = Measure-Compression -Text 'aaaabbcd' -Method Huffman
        $row.PayloadBits, $row.Entropy, $row.AverageCodeLength | Should -Be 14, 1.75, 1.75
        $row.MeanCodeLength, $row.CodeLengthVariance | Should -Be 2.25, 0.6875
        $row.TableBytes | Should -BeGreaterThan 0
    }

    It 'leaves a figure null where it does not apply' {
        $row = Measure-Compression app.log -Method GZip
        $row.PayloadBits, $row.MeanCodeLength | Should -Be $null, $null
        (Measure-Compression -Text '' -Method Huffman).Ratio | Should -BeNull
    }

    It 'sweeps an option' {
        $rows = Measure-Compression app.log -Method ChansonPang -Option @{ GroupASize = 3..6; CaseShift = $false }
        $rows.Options -replace '.*GroupASize\D*(\d).*', '$1' | Should -Be 3, 4, 5, 6
        $rows.PayloadBits | Select-Object -Unique | Should -HaveCount 4
    }

    It 'shows the passes of RepeatedHuffman' {
        $first = (Measure-Compression app.log -Method RepeatedHuffman).Passes[0]
        $first.PayloadBits | Should -Be (Measure-Compression app.log -Method Huffman).PayloadBits
        $first.CodeLengths | Should -HaveCount (Get-CodeTable app.log).Count
    }

    It 'takes a sample of a large input only when it compares all methods' {
        [IO.File]::WriteAllText("$PWD/large.log", [IO.File]::ReadAllText($log) * 100)
        (Measure-Compression large.log | Select-Object -First 1).Sampled | Should -BeTrue
        (Measure-Compression large.log -Method Huffman).OriginalBytes | Should -Be (Get-Item large.log).Length
    }

    It 'trains on half of the records and measures on the rest' {
        $lines = Get-Content app.log
        $trained, $gzip = $lines | Measure-Compression -PerRecord -Method ContextModel, GZip
        $trained.OriginalBytes | Should -Be (1..100 | ForEach-Object { $lines[2 * $_ - 1].Length } | Measure-Object -Sum).Sum
        $trained.Ratio | Should -BeLessThan 0.5
        $gzip.Ratio | Should -BeGreaterThan 0.9
    }
}
