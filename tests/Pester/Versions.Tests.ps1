BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $golden = Join-Path $Root tests Golden
    $old = Get-Content "$golden/Texts/service.log"
    $new = New-LogLines 2000

    # The old text has no line break at its end.
    $added = @('') + $new
}
AfterAll { Set-Location $Root }

Describe 'A file of version 1 with <Kind>' -ForEach @(
    @{ Kind = 'a sole block'; File = 'Models/Columns.service.tcz' }
    @{ Kind = 'a run'; File = 'Columns1/run.tcz' }
) {
    BeforeEach {
        $folder = Enter-NewFolder
        $before = [IO.File]::ReadAllBytes("$golden/$File")
        [IO.File]::WriteAllBytes("$folder/all.tcz", $before)
    }

    It 'takes a part of version 2, and every reader then gives both' {
        $null = $added | Compress-Text -DestinationPath all.tcz -Method Columns -Append
        $after = [IO.File]::ReadAllBytes("$folder/all.tcz")
        [Convert]::ToBase64String($after, 0, $before.Length) | Should -BeExactly ([Convert]::ToBase64String($before))
        $after[4], $after[$before.Length + 4] | Should -Be 1, 2

        Test-CompressedText all.tcz | Should -BeTrue
        Get-CompressedContent all.tcz | Should -Be ($old + $new)
        Get-CompressedContent all.tcz -Tail 2002 | Should -Be ($old[-2, -1] + $new)
        (Select-CompressedText ' request 1999 ' all.tcz).LineNumber |
            Should -Be (($old + $new) | Select-String ' request 1999 ').LineNumber
        Expand-Text all.tcz all.log -Salvage -WarningAction Stop | Get-Content | Should -Be ($old + $new)
    }

    It 'loses the torn part of version 2 that its journal proves' {
        $part = [IO.File]::ReadAllBytes(($added | Compress-Text -DestinationPath part.tcz -Method Columns).Path)
        [IO.File]::WriteAllBytes("$folder/.all.tcz.append-$($before.Length)", $part)
        Add-Content all.tcz $part[0..($part.Length - 6)] -AsByteStream
        $null = $added | Compress-Text -DestinationPath all.tcz -Method Columns -Append
        Get-CompressedContent all.tcz | Should -Be ($old + $new)
        Get-Names | Should -Be all.tcz, part.tcz
    }
}

Describe 'Version 2' {
    It 'is found by its content, under any name and as Base64' {
        $folder = Enter-NewFolder
        Copy-Item "$golden/Columns2/service.tcz" unnamed.bin
        Get-CompressedContent unnamed.bin | Should -Be $old
        [Convert]::ToBase64String([IO.File]::ReadAllBytes("$folder/unnamed.bin")) | Get-CompressedContent | Should -Be $old
    }

    It 'shares -PerRecord -Method Columns with the records of version 1' {
        $lines = Get-Content "$golden/Texts/lists.json"
        Get-Content "$golden/Columns1/lists.records", "$golden/Columns2/lists.records" | Expand-Text -PerRecord -Method Columns |
            Should -Be ($lines + $lines)
    }
}
