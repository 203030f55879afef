@{
    # The loader brings in the cmdlets, with their dependencies kept apart from other modules'.
    NestedModules        = if ($PSEdition -eq 'Core') { 'bin/net8.0/TextCompression.Loader.dll' }
                           else { 'bin/netstandard2.0/TextCompression.Loader.dll' }
    ModuleVersion        = '1.1.0'
    GUID                 = '5c0f6a52-8d0b-4f0e-9b57-3e2a7c41d9a6'
    Author               = 'The TextCompression contributors'
    Copyright            = '(c) 2026 The TextCompression contributors. MIT licence.'
    Description          = 'Compresses logs, CSV, JSON and strings, reads and searches them while compressed, and compares text compression methods.'
    PowerShellVersion    = if ($PSEdition -eq 'Core') { '7.4' } else { '5.1' }
    CompatiblePSEditions = 'Core', 'Desktop'
    FormatsToProcess     = 'bin/TextCompression.Format.ps1xml'
    TypesToProcess       = 'bin/TextCompression.Types.ps1xml'
    CmdletsToExport      = @(
        'Compress-Text'
        'Compress-TextArchive'
        'Convert-CompressedText'
        'Expand-Text'
        'Export-CompressedText'
        'Export-CompressionReport'
        'Get-CodeTable'
        'Get-CompressedContent'
        'Get-CompressedEntry'
        'Get-CompressionMethod'
        'Import-CompressedText'
        'Measure-Compression'
        'New-CodeTable'
        'Select-CompressedText'
        'Test-CompressedText'
        'Trace-Compression'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = 'Compression', 'Logs', 'GZip', 'Zstd', 'Huffman', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
        }
    }
}
