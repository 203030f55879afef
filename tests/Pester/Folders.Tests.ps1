BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Tree($Folder) {
        $top = (Get-Item $Folder).FullName
        Get-ChildItem $Folder -Recurse -File | ForEach-Object { $_.FullName.Substring($top.Length + 1).Replace('\', '/') } |
            Sort-Object
    }
}
AfterAll { Set-Location $Root }

Describe 'Folders as input' {
    BeforeEach {
        $null = Enter-NewFolder
        foreach ($name in 'site1/u_ex.log', 'site2/u_ex.log', 'site2/old/notes.txt', 'top.log') {
            $null = New-Item "logs/$name" -Force -Value "hit in $name`n"
        }
    }

    It 'keeps relative paths there and back' {
        $null = Compress-Text logs out -Recurse
        Get-Tree out | Should -Be 'site1/u_ex.log.tcz', 'site2/old/notes.txt.tcz', 'site2/u_ex.log.tcz', 'top.log.tcz'
        $null = Expand-Text out back -Recurse
        Get-Tree back | Should -Be (Get-Tree logs)
        Get-Content back/site2/u_ex.log | Should -Be 'hit in site2/u_ex.log'
    }

    It 'keeps folders apart that are <How>' -ForEach @(
        @{ How = 'named'; Run = { Compress-Text logs/site1, logs/site2 out -Recurse -Filter *.log } }
        @{ How = 'matched'; Run = { Compress-Text logs/site* out -Recurse -Exclude *.txt } }
        @{ How = 'matched on the way'; Run = { Compress-Text logs/s*/u_ex.log out -Recurse } }
        @{ How = 'piped'; Run = { Get-ChildItem logs -Directory | Compress-Text -DestinationPath out -Recurse -Include *.log } }
    ) {
        $null = & $Run
        Get-Tree out | Should -Be 'site1/u_ex.log.tcz', 'site2/u_ex.log.tcz'
    }

    It 'finds what Get-ChildItem finds for <_>' -ForEach 'logs', 'logs/*.log', 'logs/*', 'logs/*.t?t' {
        $hidden = New-Item logs/.hidden.log -Value 'hit'
        $hidden.Attributes = 'Hidden'
        (Select-CompressedText hit $_ -Recurse).Path | Sort-Object |
            Should -Be ((Get-ChildItem $_ -Recurse | Where-Object { -not $_.PSIsContainer }).FullName | Sort-Object)
    }

    It 'takes a file once where a listing gives it and its folder' {
        Get-ChildItem logs -Recurse | Select-CompressedText hit -Recurse | Should -HaveCount 4
    }

    It 'makes no folder under -WhatIf' {
        Compress-Text logs out -Recurse -WhatIf
        Get-Names | Should -Be logs
    }

    It 'does not search its own destination' {
        $null = New-Item logs/done/earlier.log -Force -Value old
        $null = Compress-Text logs logs/done -Recurse -RemoveSource
        Get-Tree logs | Should -Be 'done/earlier.log', 'done/site1/u_ex.log.tcz', 'done/site2/old/notes.txt.tcz',
            'done/site2/u_ex.log.tcz', 'done/top.log.tcz'
    }

    It 'follows no link to a folder, and opens no pipe' -Tag Linux {
        $null = New-Item elsewhere/kept.log -Force -Value 'hit'
        $null = New-Item -ItemType SymbolicLink logs/link -Target (Resolve-Path elsewhere)
        $null = New-Item -ItemType SymbolicLink logs/site1/loop -Target (Resolve-Path logs)
        mkfifo logs/pipe.log
        Get-ChildItem logs -Directory | Select-CompressedText hit -Recurse | Should -HaveCount 3
        Select-CompressedText hit logs/* -Recurse | Should -HaveCount 4
        Compress-Text logs -Recurse -RemoveSource | Should -HaveCount 4
        Get-Tree elsewhere | Should -Be kept.log
    }

    It 'passes over piped folders, and warns where that leaves nothing' {
        $all = Get-ChildItem logs | Select-CompressedText hit -Raw 2>&1 3>&1
        $all | Should -Be 'hit in top.log'
        Get-Warnings { Get-Item logs | Compress-Text } | Should -BeLike '*-Recurse*'
    }

    It 'refuses a named folder without -Recurse' {
        Get-ErrorId { Get-CompressedContent logs } | Should -Be NotAFile
    }

    It 'picks by name as Get-Content does, with <Keys>' -ForEach @(
        @{ Include = 'U_*', '*.txt' }, @{ Exclude = '*.log' }, @{ Filter = '*.log' }, @{ Filter = '*.*'; Exclude = 'top*' }
    ).ForEach({ @{ Given = $_; Keys = $_.Keys -join ' and ' } }) {
        $paths = 'logs/*.log', 'logs/site1/*', 'logs/site2/*.log', 'logs/site2/old/*'
        $expected = $paths | ForEach-Object { Get-Content $_ @Given -ErrorAction Ignore }
        $expected | Should -Not -BeNullOrEmpty
        Get-CompressedContent $paths @Given | Should -Be $expected
    }

    It 'takes a PathInfo for its file, also a deserialized one' {
        $path = Resolve-Path logs/top.log
        $null = $path | Compress-Text -DestinationPath r.gz
        Resolve-Path r.gz | Get-CompressedContent | Should -Be 'hit in top.log'
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($path)) |
            Get-CompressedContent | Should -Be 'hit in top.log'
    }
}
