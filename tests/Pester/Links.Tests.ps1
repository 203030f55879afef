BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

$tests = {
    BeforeEach {
        $folder = Enter-NewFolder
        $hash = Get-Hash (New-LogFile)
    }

    It 'is the only name that is removed' {
        $time = (Get-Item app.log).LastWriteTimeUtc = [datetime]'2020-02-03'
        $null = New-Item -ItemType $Link other.log -Target "$folder/app.log"
        $back = Compress-Text other.log -RemoveSource | Expand-Text -DestinationPath back
        Get-Names | Should -Be app.log, back, other.log.tcz
        (Get-Hash app.log), (Get-Hash $back) | Should -Be $hash, $hash
        $back.LastWriteTimeUtc | Should -Be $time
    }

    It 'is known as the source behind it' {
        $null = New-Item -ItemType $Link other.tcz -Target "$folder/app.log"
        Get-ErrorId {
            Compress-Text app.log other.tcz -Force -RemoveSource
            Compress-Text app.log other.tcz -Append -RemoveSource
            Compress-Text other.tcz app.log -Force -RemoveSource
        } | Should -Be (@('DestinationExists') * 3)
        Get-Hash app.log | Should -Be $hash
    }

    It 'is replaced, and not the file behind it' {
        $null = New-Item -ItemType $Link other.tcz -Target "$folder/app.log"
        'text' | Compress-Text -DestinationPath other.tcz -Force | Get-CompressedContent | Should -Be text
        Get-Hash app.log | Should -Be $hash
    }
}

Describe 'A hard link' -ForEach @{ Link = 'HardLink' } $tests
Describe 'A symbolic link' -Tag NotWine -ForEach @{ Link = 'SymbolicLink' } $tests

Describe 'A symbolic link' -Tag NotWine {
    BeforeEach {
        $folder = Enter-NewFolder
        $hash = Get-Hash (New-LogFile)
    }

    It 'is not written through where it leads nowhere' {
        $null = [IO.File]::CreateSymbolicLink("$folder/app.log.tcz", 'missing')
        Get-ErrorId { Compress-Text app.log -RemoveSource } | Should -Be DestinationExists
        Get-ErrorId { Compress-Text app.log -RemoveSource -Append } | Should -Be PathNotFound
        Get-Names | Should -Be app.log, app.log.tcz
    }

    It 'leads an append to its file, also from a linked folder' {
        $null = New-Item -ItemType Directory deep/real
        $null = 'first' | Compress-Text -DestinationPath deep/all.gz
        $null = [IO.Directory]::CreateSymbolicLink("$folder/logs", 'deep/real')
        $null = [IO.File]::CreateSymbolicLink("$folder/deep/real/current.gz", '../all.gz')
        $null = 'second' | Compress-Text -DestinationPath logs/current.gz -Append
        Get-CompressedContent deep/all.gz | Should -Be first, second
    }
}
