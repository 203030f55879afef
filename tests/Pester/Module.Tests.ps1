BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $null = Enter-NewFolder
    $log = New-LogFile
    $outputs = [ordered]@{
        CompressedFile = Compress-Text app.log
        CompressedData = 'some text' | Compress-Text -Method Huffman
        CompressedRecord = 'some text' | Compress-Text -PerRecord
        CompressionMeasurement = Measure-Compression app.log -Method RepeatedHuffman
        CodeTableRow = (Get-CodeTable app.log)[0]
        TraceRow = (Trace-Compression -Text abc)[0]
        CompressionMethod = Get-CompressionMethod ChansonPang
        TrainedCodeTable = New-CodeTable app.log -Method Huffman
        IntegrityResult = Test-CompressedText app.log.tcz -Detailed
    }
}
AfterAll { Set-Location $Root }

Describe 'The module' {
    It 'exports what its manifest lists, also when it is imported again' {
        $exported = Invoke-CleanPowerShell '-Command', "
            Import-Module '$Manifest'; Import-Module '$Manifest' -Force; Remove-Module TextCompression; Import-Module '$Manifest'
            (Get-Command -Module TextCompression).Name"
        $exported | Should -Be ([regex]::Matches((Get-Content -Raw $Manifest), "(?m)(?<=^ +')\w+-\w+").Value)
    }

    It 'keeps its dependencies out of the default load context' {
        $null = 'x' | Compress-Text -Method Zstd
        $contexts = [AppDomain]::CurrentDomain.GetAssemblies() | Where-Object FullName -Match '^(ZstdSharp|TextCompression.Codecs),' |
            ForEach-Object { [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($_).Name }
        $contexts | Should -Be TextCompression, TextCompression
    }

    It 'works beside another assembly that has the name of a dependency' {
        Invoke-CleanPowerShell '-Command', "
            `$name = [Reflection.AssemblyName]::new('ZstdSharp, Version=99.0.0.0')
            `$null = [Reflection.Emit.AssemblyBuilder]::DefineDynamicAssembly(`$name, 'Run')
            Import-Module '$Manifest'
            'beside' | Compress-Text -Method Zstd | Expand-Text" | Should -Be beside
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Compress-Text -Method Sha'; Expected = 'ShannonFano' }
        @{ Line = 'Compress-Text -Method Lzw+Huf'; Expected = 'Lzw+Huffman' }
        @{ Line = 'Compress-Text -CodeTable Num'; Expected = 'Numbers' }
        @{ Line = 'Expand-Text -Encoding utf8B'; Expected = 'utf8BOM' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
    }

    It 'is safe under ForEach-Object -Parallel' {
        1..8 | ForEach-Object -ThrottleLimit 4 -Parallel {
            Import-Module $using:Manifest
            Compress-Text $using:log "$using:log.$_.tcz" | Expand-Text -DestinationPath "$using:log.$_" | Get-FileHash
        } | ForEach-Object Hash | Should -Be (@(Get-Hash $log) * 8)
    }

    It 'stops at Ctrl+C and leaves no file' {
        [IO.File]::WriteAllBytes("$PWD/slow.bin", [Security.Cryptography.RandomNumberGenerator]::GetBytes(30MB))
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; Compress-Text '$PWD/slow.bin' -Method ContextMixing")
        $run = $shell.BeginInvoke()
        while (-not $run.IsCompleted -and -not (Get-ChildItem -Force -Filter *.tmp)) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        Get-ChildItem -Force | Where-Object Name -Match '\.tmp$|slow.bin.tcz' | Should -BeNullOrEmpty
    }

    It 'shows no progress bar on short work' {
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; 'x' | Compress-Text -Method Stored | Expand-Text")
        $shell.Invoke() | Should -Be x
        $shell.Streams.Progress | Where-Object Activity -Like '*-Text*' | Should -BeNullOrEmpty
    }
}

Describe 'A <_>' -ForEach @(
    'CompressedFile', 'CompressedData', 'CompressedRecord', 'CompressionMeasurement', 'CodeTableRow', 'TraceRow', 'CompressionMethod',
    'TrainedCodeTable', 'IntegrityResult'
) {
    BeforeAll {
        $item = $outputs[$_]
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($item))
    }

    It 'is a table that needs no more than 80 columns' {
        $item.GetType().Name | Should -Be $_
        $narrow, $wide = 80, 300 | ForEach-Object { ($item | Out-String -Width $_ -Stream) -replace '\e\[[\d;]*m' -match '^[- ]+$' }
        $narrow | Should -Not -BeNullOrEmpty
        $narrow | Should -Be $wide
    }

    It 'keeps its values through serialization' {
        foreach ($property in $item.PSObject.Properties) {
            $copy.($property.Name) | ConvertTo-Json -Depth 3 -Compress | Should -Be ($property.Value | ConvertTo-Json -Depth 3 -Compress)
        }
    }
}
