BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

Describe 'Data that is not what it seems' {
    BeforeEach { $null = Enter-NewFolder }

    It 'is expanded from <Kind>, as a string, as wrapped lines and as a file' -ForEach @(
        @{ Kind = 'a URL'; Method = 'Deflate'; Spell = { [uri]::EscapeDataString([Convert]::ToBase64String($bytes)) } }
        @{ Kind = 'hex'; Method = 'GZip'; Spell = { '0x' + [BitConverter]::ToString($bytes).Replace('-', '') } }
        @{ Kind = 'behind a length'; Method = 'GZip'; Spell = { [Convert]::ToBase64String([byte[]]($length + $bytes)) } }
    ) {
        $text = (New-LogLines 20) -join "`n"
        $bytes, $length = ($text | Compress-Text -Method $Method -AsBytes), [BitConverter]::GetBytes($text.Length)
        $blob = & $Spell
        Set-Content blob.txt $blob

        Expand-Text -Text $blob | Should -BeExactly $text
        $blob, $blob | Expand-Text | Should -BeExactly $text, $text
        [regex]::Matches($blob, '.{1,61}').Value | Expand-Text | Should -BeExactly $text
        Get-Content -Raw (Expand-Text blob.txt) | Should -BeExactly $text
    }

    It 'is searched as plain text under the name .gz, with a warning, and is not expanded' {
        $null = New-LogFile app.log.gz
        @(Select-CompressedText request app.log.gz -WarningVariable warnings 3>$null).Count | Should -Be 200
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '*app.log.gz: Its name says GZip, but it is plain text*'
        Get-ErrorId { Expand-Text app.log.gz } | Should -Be UnknownFormat
    }

    It 'is named where it is an event log' {
        Set-Content System.evtx "ElfFile`0`0`0 request"
        $errors = Get-Errors { Select-CompressedText request System.evtx }
        $errors.FullyQualifiedErrorId | Should -BeLike 'UnknownFormat*'
        "$errors" | Should -BeLike '*evtx*Get-WinEvent*'
    }
}

Describe 'Compress-Text, where it is hardly meant' {
    BeforeEach {
        $null = Enter-NewFolder
        $null = New-LogFile
    }

    It 'warns of the name <_>' -ForEach 'a.7z', 'a.tgz', 'a.tar.gz', 'a.lz4' {
        "$(Get-Warnings { Compress-Text app.log $_ })" | Should -BeLike "*name '$_'*"
        "$(Get-Warnings { 'text' | Compress-Text -DestinationPath $_ -Force })" | Should -BeLike "*name '$_'*"
    }

    It 'writes <Method> for <Name>, but appends in the format that a file has' -ForEach @(
        @{ Name = 'a.gzip'; Method = 'GZip' }
        @{ Name = 'a.zstd'; Method = 'Zstd' }
    ) {
        (Compress-Text app.log $Name -WarningAction Stop).Method | Should -Be $Method
        Move-Item (Compress-Text app.log).Path $Name -Force
        $null = 'last' | Compress-Text -DestinationPath $Name -Append -ErrorAction Stop 3>$null
        Get-CompressedContent $Name -Tail 1 | Should -Be last
    }

    It 'warns of a source that is compressed already, and passes over it under -Recurse' {
        $null = Compress-Text app.log -RemoveSource
        Compress-Text . -Recurse -WarningAction Stop | Should -BeNullOrEmpty
        "$(Get-Warnings { Compress-Text app.log.tcz })" | Should -BeLike '*Tcz data already*Convert-CompressedText*'
    }

    It 'warns once of custom objects' {
        $warnings = Get-Warnings { 1..3 | ForEach-Object { [pscustomobject]@{ a = $_ } } | Compress-Text }
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '*Export-CompressedText*'
    }

    It 'warns where an append to a <_> glues two lines, and nowhere else' -ForEach 'tcz', 'gz', 'zst' {
        foreach ($encoding in 'utf8', 'unicode') {
            $name = "$encoding.$_"
            Set-Content open.log 'no newline' -NoNewline -Encoding $encoding
            Set-Content closed.log 'a line' -Encoding $encoding
            Get-Warnings { Compress-Text closed.log, closed.log, open.log $name -Append } | Should -BeNullOrEmpty
            "$(Get-Warnings { 'next' | Compress-Text -DestinationPath $name -Append })" | Should -BeLike '*end with a newline*'
            Get-Warnings { Compress-Text open.log, closed.log, closed.log $name -Append } | Should -HaveCount 1
        }
    }
}
