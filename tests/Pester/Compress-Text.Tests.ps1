BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Compress-Text in memory' {
    It 'gives back exactly <Name>' -ForEach @(
        @{ Name = 'a word'; Text = 'hello' }
        @{ Name = 'the empty string'; Text = '' }
        @{ Name = 'line ends'; Text = "a`r`nb`rc`n" }
        @{ Name = 'accents and emoji'; Text = 'naïve 東京 🙂' }
        @{ Name = 'a leading U+FEFF'; Text = "$([char]0xFEFF)x" }
        @{ Name = 'zero characters'; Text = "a`0b`0" }
    ) {
        foreach ($method in 'Auto', 'GZip', 'Huffman') {
            $back = Compress-Text -Text $Text -Method $method | Expand-Text
            [string]::Equals($back, $Text, 'Ordinal') | Should -BeTrue
        }
    }

    It 'joins several strings with LF, and with nothing under -NoNewline' {
        'a', '', 'b' | Compress-Text | Expand-Text | Should -BeExactly "a`n`nb"
        'a', 'b' | Compress-Text -NoNewline | Expand-Text | Should -BeExactly 'ab'
    }

    It 'reports figures that agree with its bytes' {
        $result = 'abc' * 1000 | Compress-Text
        $result.OriginalBytes | Should -Be 3000
        $result.CompressedBytes | Should -Be $result.Bytes.Length
        $result.Ratio | Should -Be ($result.Bytes.Length / 3000)
        $result.SavingsPercent | Should -Be (100 * (1 - $result.Ratio))
        $result.Base64 | Should -BeExactly ([Convert]::ToBase64String($result.Bytes))
        $result.Elapsed | Should -BeOfType timespan
    }

    It 'emits one string or one byte array on request' {
        'text' | Compress-Text -AsBase64 | Should -BeOfType string
        $items = @('text' | Compress-Text -AsBytes)
        $items.Count | Should -Be 1
        $items[0].GetType() | Should -Be ([byte[]])
    }

    It 'takes bytes as an array or one by one' {
        [byte[]] $bytes = 0..255
        Compress-Text -InputObject $bytes | Expand-Text -AsBytes | ForEach-Object { $_ } | Should -Be $bytes
        $bytes | Compress-Text | Expand-Text -AsBytes | ForEach-Object { $_ } | Should -Be $bytes
    }

    It 'remembers the encoding <_> in the data itself' -ForEach 'utf8BOM', 'unicode', 'bigendianunicode', 'utf32', 'latin1', 1252 {
        'café' | Compress-Text -Encoding $_ -AsBase64 | Expand-Text | Should -BeExactly 'café'
    }

    It 'refuses text that the encoding cannot hold' {
        Get-Errors { '東京' | Compress-Text -Encoding ascii } | ForEach-Object FullyQualifiedErrorId | Should -BeLike 'InvalidText*'
        Get-Errors { "$([char]0xD800)" | Compress-Text } | ForEach-Object FullyQualifiedErrorId | Should -BeLike 'InvalidText*'
    }

    It 'warns once where an object is only its type name' {
        $null = @{ a = 1 }, @{ b = 2 } | Compress-Text -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 1
    }

    It 'applies a named method even where it expands, and Auto does not' {
        ('abcdef' * 50 | Compress-Text -Method RunLength).Ratio | Should -BeGreaterThan 2
        ('x' | Compress-Text).CompressedBytes | Should -BeLessOrEqual 17
    }

    It 'runs chains in any letter case, and needs no method to expand them' {
        $result = '   padded     text   ' | Compress-Text -Method blanksuppression+CHANSONPANG -Option @{ GroupASize = 3 }
        $result.Method | Should -BeExactly 'BlankSuppression+ChansonPang'
        $result.Base64 | Expand-Text | Should -BeExactly '   padded     text   '
    }

    It 'has a code table only where the method has one' {
        ('aab' | Compress-Text -Method Huffman).CodeTable.Symbol | Should -Be 'a', 'b'
        ('aab' | Compress-Text -Method GZip).CodeTable | Should -BeNullOrEmpty
    }

    It 'ends on a bad argument with <Id>, naming what is allowed' -ForEach @(
        @{ Id = 'UnknownMethod'; Allowed = 'Huffman'; Arguments = @{ Method = 'Hufman' } }
        @{ Id = 'InvalidOption'; Allowed = 'GroupASize'; Arguments = @{ Method = 'ChansonPang'; Option = @{ Size = 1 } } }
        @{ Id = 'InvalidOption'; Allowed = 'from'; Arguments = @{ Method = 'ChansonPang'; Option = @{ GroupASize = 99 } } }
        @{ Id = 'LimitExceeded'; Allowed = 'at most 8'; Arguments = @{ Method = @('Huffman') * 9 -join '+' } }
    ) {
        { 'x' | Compress-Text @Arguments } | Should -Throw -ErrorId "$Id*" -ExpectedMessage "*$Allowed*"
    }
}

Describe 'Compress-Text with files' {
    BeforeEach { $folder = Enter-NewFolder }

    It 'writes a .tcz beside each file, and keeps the file' {
        $null = New-LogFile a.log; $null = New-LogFile b.log -Seed 2
        $results = Get-ChildItem *.log | Compress-Text
        $results.Path | Should -Be (Join-Path $folder a.log.tcz), (Join-Path $folder b.log.tcz)
        $results[0].CompressedBytes | Should -Be (Get-Item a.log.tcz).Length
        $results[0].SourcePath | Should -Exist
    }

    It 'takes the format from the extension .<Extension>' -ForEach @(
        @{ Extension = 'gz'; Method = 'GZip' }, @{ Extension = 'zz'; Method = 'ZLib' }, @{ Extension = 'deflate'; Method = 'Deflate' }
        @{ Extension = 'br'; Method = 'Brotli' }, @{ Extension = 'zst'; Method = 'Zstd' }, @{ Extension = 'Z'; Method = 'Lzc' }
    ) {
        $log = New-LogFile
        (Compress-Text app.log "copy.$Extension").Method | Should -Be $Method
        Get-Hash (Expand-Text "copy.$Extension") | Should -Be (Get-Hash $log)
    }

    It 'writes piped strings as Set-Content does' {
        'a', 'b' | Set-Content plain.txt
        Get-Hash ('a', 'b' | Compress-Text -DestinationPath piped.gz | Expand-Text) | Should -Be (Get-Hash plain.txt)
    }

    It 'handles the name <_>' -ForEach 'a [1].log', 'é ü.log' {
        $log = New-LogFile $_
        Get-Hash (Compress-Text -LiteralPath $_ | Expand-Text -DestinationPath back) | Should -Be (Get-Hash $log)
    }

    It 'resolves PowerShell drives' {
        'text' | Set-Content TestDrive:/drive.txt
        (Compress-Text TestDrive:/drive.txt).Path | Should -Be (Join-Path $TestDrive drive.txt.tcz)
    }

    It 'replaces nothing without -Force' {
        $null = New-LogFile; 'old' | Set-Content app.log.tcz
        (Get-Errors { Compress-Text app.log }).FullyQualifiedErrorId | Should -BeLike 'DestinationExists*'
        Get-Content app.log.tcz | Should -Be old
        Compress-Text app.log -Force | Test-CompressedText | Should -BeTrue
    }

    It 'never takes the source as its destination' {
        $hash = Get-Hash (New-LogFile)
        (Get-Errors { Compress-Text app.log ./app.log -Force }).FullyQualifiedErrorId | Should -BeLike 'DestinationExists*'
        Get-Hash app.log | Should -Be $hash
    }

    It 'does not let two sources overwrite one destination' {
        $first = New-LogFile a.log; $null = New-LogFile b.log -Seed 2
        Get-Errors { Compress-Text *.log both.tcz -Force } | Should -HaveCount 1
        Get-Hash (Expand-Text both.tcz) | Should -Be (Get-Hash $first)
    }

    It 'replaces nothing for an empty pipeline or a wildcard with no match' {
        'old' | Set-Content out.tcz
        @() | Compress-Text -DestinationPath out.tcz -Force
        Get-Errors { Compress-Text *.none out.tcz -Force } | Should -HaveCount 1
        Get-Content out.tcz | Should -Be old
    }

    It 'goes on after a missing file, whose error mentions -Text' {
        $null = New-LogFile
        "$(Get-Errors { Compress-Text missing.log, app.log })" | Should -BeLike 'missing.log*-Text*'
        'app.log.tcz' | Should -Exist
    }

    It 'writes nothing under -WhatIf' {
        $null = New-LogFile
        Compress-Text app.log -RemoveSource -WhatIf
        'x' | Compress-Text -DestinationPath x.gz -WhatIf
        (Get-ChildItem -Force).Name | Should -Be app.log
    }

    It 'leaves no partial file when the pipeline fails' {
        'old' | Set-Content out.tcz
        { & { New-LogLines; throw 'upstream' } | Compress-Text -DestinationPath out.tcz -Force } | Should -Throw upstream
        (Get-ChildItem -Force).Name | Should -Be out.tcz
        Get-Content out.tcz | Should -Be old
    }

    It 'leaves no partial file after Select-Object -First 1' {
        $null = New-LogFile a.log; $null = New-LogFile b.log
        $null = Compress-Text *.log | Select-Object -First 1
        (Get-ChildItem -Force).Name | Should -Be a.log, a.log.tcz, b.log
    }

    It 'writes the same bytes on one thread as on many' {
        $log = New-LogFile -Count 2000
        [IO.File]::WriteAllText($log, [IO.File]::ReadAllText($log) * 50)
        Get-Hash (Compress-Text app.log one.tcz -ThrottleLimit 1).Path | Should -Be (Get-Hash (Compress-Text app.log many.tcz).Path)
    }
}
