BeforeAll {
    . "$PSScriptRoot/Support.ps1"
}

Describe 'The loader' {
    It 'takes the build that this run is meant to test, precompiled where there is a copy for this runtime' {
        $null = 'x' | Compress-Text -Method Zstd
        $folder = Join-Path $Root bin ($env:TEXTCOMPRESSION_FRAMEWORK ?? 'net8.0')
        $native = Join-Path $folder "$(Get-SystemName)-net$([Environment]::Version.Major)"
        $context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext((Get-Command Compress-Text).ImplementingType.Assembly)
        $context.Assemblies.GetName().Name | Should -Contain TextCompression.Codecs
        foreach ($path in $context.Assemblies.Location) {
            $isPrecompiled = Test-Path -LiteralPath (Join-Path $native (Split-Path -Leaf $path))
            Split-Path $path | Should -Be ($isPrecompiled ? $native : $folder)
        }
    }
}

Describe 'The smoke test for Windows PowerShell' {
    It 'passes here' {
        & "$Root/tests/Hosts/Test-Smoke.ps1" | Should -BeLike 'The module works *'
    }
}
