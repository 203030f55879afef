BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Trace-Compression' {
    It 'follows the example of Chanson and Pang, shifts included' {
        $rows = Trace-Compression -Text 'Tom goes to school.' -Method ChansonPang -Option @{ GroupASize = 3; CaseShift = $true }
        "$($rows.Code)" | Should -Be '1110 0000 10 0010 110 0011 10 0100 0001 110 1110 10 110 0001 0101 0110 10 10 0111 11110'
    }

    It 'traces all 24 classic methods, to the bits that are measured' {
        $methods = Get-CompressionMethod | Where-Object HasTrace
        $methods | Should -HaveCount 24
        $text = 'The cat   and the hat. ' * 5
        foreach ($method in $methods | Where-Object Name -NE Arithmetic) {
            $rows = Trace-Compression -Text $text -Method $method
            (-join $rows.Code).Length | Should -Be (Measure-Compression -Text $text -Method $method).PayloadBits -Because $method
        }
    }

    It 'gives intervals for Arithmetic' {
        $rows = Trace-Compression -Text aab -Method Arithmetic
        $rows.Offset | Should -Be 0, 1, 2
        $rows.Text | Should -Be a, a, b
        $rows.Token | Should -Match '^\[.*\)'
    }

    It 'names the methods that have a trace' {
        { Trace-Compression -Text abc -Method GZip } | Should -Throw '*no trace*Huffman*'
    }
}
