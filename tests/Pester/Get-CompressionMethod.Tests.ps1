BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Get-CompressionMethod' {
    It 'describes every method and option' {
        $methods = Get-CompressionMethod
        $methods.Description + $methods.Options.Description | Should -Match '\w\.$'
        (Get-CompressionMethod chansonpang).Options.Name | Should -Be GroupASize, CaseShift
    }

    It 'filters by wildcard and by family' {
        (Get-CompressionMethod Lz7?).Name | Should -Be Lz78, Lz77
        (Get-CompressionMethod -Family Runs).Name | Should -Contain RunLength
    }

    It 'reports an unknown name' {
        (Get-Errors { Get-CompressionMethod Zip2 }).FullyQualifiedErrorId | Should -BeLike 'UnknownMethod*'
    }
}
