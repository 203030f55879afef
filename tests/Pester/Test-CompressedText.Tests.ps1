BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Test-CompressedText' {
    BeforeEach {
        $null = Enter-NewFolder
        $log = New-LogFile
        $whole = Compress-Text app.log -Method GZip
        [IO.File]::WriteAllBytes("$PWD/cut.gz", [IO.File]::ReadAllBytes($whole.Path)[0..99])
    }

    It 'answers for each item, with no error' {
        Test-CompressedText app.log.gz, cut.gz, app.log, missing.gz -ErrorAction Stop | Should -Be $true, $false, $false, $false
    }

    It 'gives the format and the sizes of sound data' {
        $result = Test-CompressedText app.log.gz -Detailed
        $result.IsValid, $result.Format, $result.Cause | Should -Be $true, 'GZip', $null
        $result.OriginalBytes, $result.CompressedBytes | Should -Be (Get-Item $log).Length, $whole.CompressedBytes
    }

    It 'gives the cause for damaged data' {
        $result = Test-CompressedText cut.gz -Detailed
        $result.IsValid, $result.ErrorId | Should -Be $false, 'TruncatedData'
        $result.Cause | Should -Not -BeNullOrEmpty
    }

    It 'takes results and Base64' {
        $whole, ('x' | Compress-Text -AsBase64) | Test-CompressedText | Should -Be $true, $true
    }
}
