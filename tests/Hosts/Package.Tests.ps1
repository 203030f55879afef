# Looks into the package that build.ps1 Package has made.
BeforeAll {
    $file = Get-ChildItem -LiteralPath "$PSScriptRoot/../../artifacts/package" -Filter *.nupkg |
        Sort-Object LastWriteTime -Bottom 1
    $package = [IO.Compression.ZipFile]::OpenRead($file.FullName)

    function Read-Image([string] $Name) {
        $bytes = [IO.MemoryStream]::new()
        $package.GetEntry($Name).Open().CopyTo($bytes)
        $bytes.Position = 0
        [Reflection.PortableExecutable.PEReader]::new($bytes)
    }

    function Get-BuildId($Image) {
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($Image)
        $metadata.GetGuid($metadata.GetModuleDefinition().Mvid)
    }
}
AfterAll { $package.Dispose() }

Describe 'The package' {
    # ReadyToRun folds a number for the system into that of the processor.
    It 'has native code of this build for <System>' -ForEach @(
        @{ System = 'win-x64'; Machine = 0x8664 }
        @{ System = 'win-arm64'; Machine = 0xAA64 }
        @{ System = 'linux-x64'; Machine = 0x8664 -bxor 0x7B79 }
        @{ System = 'linux-arm64'; Machine = 0xAA64 -bxor 0x7B79 }
        @{ System = 'osx-x64'; Machine = 0x8664 -bxor 0x4644 }
        @{ System = 'osx-arm64'; Machine = 0xAA64 -bxor 0x4644 }
    ) {
        foreach ($name in 'TextCompression.Codecs', 'TextCompression.Module', 'ZstdSharp', 'System.IO.Hashing') {
            $native = Read-Image "bin/net8.0/$System-net10/$name.dll"
            [int] $native.PEHeaders.CoffHeader.Machine | Should -Be $Machine
            $native.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size | Should -BeGreaterThan 0
            Get-BuildId $native | Should -Be (Get-BuildId (Read-Image "bin/net8.0/$name.dll"))
        }
    }

    It 'is smaller than 30 MB' {
        $file.Length | Should -BeLessThan 30MB
    }
}
