BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
    . "$PSScriptRoot/SshHosts.ps1"

    function Assert-SameValues($Remote, $Local, [string[]] $Property) {
        $Local | Should -Not -BeNullOrEmpty
        $Remote | Select-Object $Property | ConvertTo-Csv | Should -BeExactly ($Local | Select-Object $Property | ConvertTo-Csv)
    }
}
AfterAll { Set-Location $Root }

Describe 'Remoting over SSH' -Tag Process, Linux {
    BeforeAll {
        $null = Enter-NewFolder
        $lines = New-LogLines
        $text = "naïve 東京 🙂`r`nsecond line"
        if ($CanServeSsh) {
            $remoteFolder = Join-Path (Start-SshHosts web1) web1
            $session = New-PSSession -HostName web1 -ErrorAction Stop
        }
    }

    BeforeEach { Skip-UnlessSsh }
    AfterAll { Stop-SshHosts }

    It 'rotates and searches a file there' {
        $lines | Set-Content "$remoteFolder/app.log"
        $result = Invoke-Command $session { Compress-Text app.log -RemoveSource }
        $result.PSTypeNames | Should -Contain Deserialized.TextCompression.CompressedFile
        $result.CompressedBytes | Should -Be (Get-Item "$remoteFolder/app.log.tcz").Length
        "$remoteFolder/app.log" | Should -Not -Exist

        $found = Invoke-Command $session { Select-CompressedText 'request (1\d) ' app.log* -Context 1 }
        $expected = Select-CompressedText 'request (1\d) ' "$remoteFolder/app.log.tcz" -Context 1
        Assert-SameValues $found $expected Path, Filename, LineNumber, Line, Pattern
        $found.Context.PreContext | Should -Be $expected.Context.PreContext
        $found.Context.PostContext | Should -Be $expected.Context.PostContext
        $found.Matches | ForEach-Object { "$_" } | Should -Be $expected.Matches.Value
    }

    It 'expands here what <Method> made there from <Encoding>' -ForEach @(
        @{ Method = 'Auto'; Encoding = 'utf8' }
        @{ Method = 'GZip'; Encoding = 'unicode' }
        @{ Method = 'Brotli'; Encoding = 'utf8BOM' }
    ) {
        $result = Invoke-Command $session { Compress-Text -Text $using:text -Method $using:Method -Encoding $using:Encoding }
        $result | Expand-Text | Should -BeExactly $text
        ($result | Select-CompressedText second).LineNumber | Should -Be 2
        $local = Compress-Text -Text $text -Method $Method -Encoding $Encoding
        Assert-SameValues $result $local Method, OriginalBytes, CompressedBytes, Ratio, SavingsPercent, Base64, CodePage
        $result.Elapsed | Should -BeOfType timespan
    }

    It 'expands there what was made here' {
        Compress-Text -Text $text | Invoke-Command $session { $input | Expand-Text } | Should -BeExactly $text
    }

    It 'keeps the rows of a result''s code table' {
        $remote = (Invoke-Command $session { Compress-Text -Text $using:text -Method Huffman }).CodeTable
        $local = (Compress-Text -Text $text -Method Huffman).CodeTable
        Assert-SameValues $remote $local Symbol, Count, Probability, Code, Length, Group
        $remote.Bytes | Should -Be $local.Bytes
    }

    It 'uses here a table and records from there' {
        $table = Invoke-Command $session { ($table = $using:lines | New-CodeTable -Method Huffman) }
        $records = Invoke-Command $session { $using:lines | Select-Object -First 5 | Compress-Text -PerRecord -CodeTable $table }
        Assert-SameValues $table ($lines | New-CodeTable -Method Huffman) Id, Method, TableBytes, SampleBytes
        $records | Expand-Text -CodeTable $table | Should -BeExactly $lines[0..4]
        Assert-SameValues $records ($lines[0..4] | Compress-Text -PerRecord -CodeTable $table) Base64, CodeTableId
    }

    It 'uses there a table from here' {
        $table = $lines | New-CodeTable -Method Huffman
        Invoke-Command $session { 'request 1' | Compress-Text -CodeTable $using:table } | Expand-Text -CodeTable $table |
            Should -BeExactly 'request 1'
    }

    It 'keeps the figures of a measurement' {
        $remote = Invoke-Command $session { Measure-Compression -Text $using:text -Method Huffman }
        Assert-SameValues $remote (Measure-Compression -Text $text -Method Huffman) Method, Ratio, PayloadBits, Entropy, RoundTrip
    }

    It 'keeps the id and the message of an error' {
        $null = New-Item "$remoteFolder/old.gz" -Value old
        $failure = Get-Errors { Invoke-Command $session { Compress-Text -Text x -DestinationPath old.gz } }
        $failure.FullyQualifiedErrorId | Should -BeLike 'DestinationExists,*'
        "$failure" | Should -BeLike '*old.gz*-Force*'
    }
}
