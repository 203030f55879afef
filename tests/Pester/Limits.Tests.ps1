BeforeAll { . "$PSScriptRoot/Support.ps1" }
AfterAll { Set-Location $Root }

# Running out of memory is also LimitExceeded, so each test looks for its own limit in the message.
Describe 'With a heap of 1 GB' -Tag Process {
    BeforeAll {
        $folder = Enter-NewFolder
        $env:DOTNET_GCHeapHardLimit = '0x40000000'
        try {
            $outcomes = Invoke-CleanPowerShell '-File', "$PSScriptRoot/Invoke-PastLimits.ps1", $folder |
                ConvertFrom-Json -AsHashtable
        }
        finally {
            $env:DOTNET_GCHeapHardLimit = $null
        }
    }

    It 'the heap is that small' {
        $outcomes.HeapBytes | Should -Be 1GB
    }

    It 'a size that is known at the start fails within a second: <Case>' -ForEach @(
        @{ Case = 'block'; Id = 'CorruptData'; Says = 'at most 33554432' }
        @{ Case = 'payload'; Id = 'CorruptData'; Says = 'at most 67108864' }
        @{ Case = 'stage'; Id = 'CorruptData'; Says = 'at most 67108864' }
        @{ Case = 'chain'; Id = 'CorruptData'; Says = 'more than 8 methods' }
        @{ Case = 'chain to write'; Id = 'LimitExceeded'; Says = 'at most 8 methods' }
        @{ Case = 'index'; Id = 'CorruptData'; Says = 'index' }
        @{ Case = 'Zstandard window'; Id = 'LimitExceeded'; Says = 'Raise -MaxWindowBytes' }
        @{ Case = 'xz window'; Id = 'LimitExceeded'; Says = 'Raise -MaxWindowBytes' }
        @{ Case = 'table file'; Id = 'LimitExceeded'; Says = 'at most 16 MB' }
        @{ Case = 'table in memory'; Id = 'LimitExceeded'; Says = 'at most 16 MB' }
        @{ Case = 'record'; Id = 'CorruptData'; Says = 'at most 33554432' }
        @{ Case = 'record to write'; Id = 'LimitExceeded'; Says = 'at most 32 MB' }
        @{ Case = '.tcz in memory'; Id = 'LimitExceeded'; Says = 'more than 536.870.912 bytes' }
        @{ Case = '.tcz as a string'; Id = 'LimitExceeded'; Says = 'more than 536.870.912 bytes' }
        @{ Case = '.tcz under -Raw'; Id = 'LimitExceeded'; Says = 'more than 536.870.912 bytes' }
        @{ Case = '.tcz to a file'; Id = 'LimitExceeded'; Says = 'more than 1.048.576 bytes' }
        @{ Case = 'inner stage'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'inner stage to a file'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'inner stage under -Salvage'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'inner stage of lines'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'inner stage under -Tail'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'stage inside Auto'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'inner stage of a record'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = 'declared record'; Id = 'LimitExceeded'; Says = 'Raise -MaxBytes' }
        @{ Case = '.zst in memory'; Id = 'LimitExceeded'; Says = 'more than 536.870.912 bytes' }
        @{ Case = '.zip in memory'; Id = 'LimitExceeded'; Says = 'more than 536.870.912 bytes' }
    ) {
        $outcomes[$Case].Message | Should -Match $Says
        $outcomes[$Case].Id | Should -Be $Id
        $outcomes[$Case].Seconds | Should -BeLessThan 1
    }

    # lines.zst holds 16 GB. A long line is passed over to its end, so one-line.zst holds only twice the heap.
    It 'a size that shows only on the way fails when it crosses the limit: <Case>' -ForEach @(
        @{ Case = 'bytes in memory'; Says = 'more than 10.485.760 bytes' }
        @{ Case = 'string in memory'; Says = 'more than 536.870.912 bytes' }
        @{ Case = 'text under -Raw'; Says = 'more than 536.870.912 bytes' }
        @{ Case = 'bytes to a file'; Says = 'more than 10.485.760 bytes' }
        @{ Case = 'line to read'; Says = 'Line 1 has more than 16.777.216 bytes' }
        @{ Case = 'line to search'; Says = 'Line 1 has more than 16.777.216 bytes' }
        @{ Case = 'record with no length'; Says = 'limit of 67.108.864 bytes' }
        @{ Case = 'stage to write'; Says = '64 MB for one stage' }
        @{ Case = 'pattern time'; Says = 'raise -MatchTimeoutSeconds' }
    ) {
        $outcomes[$Case].Message | Should -Match $Says
        $outcomes[$Case].Id | Should -Be LimitExceeded
        $outcomes[$Case].Seconds | Should -BeLessThan 10
    }

    It 'a file that passed -MaxBytes is not left behind' {
        (Get-ChildItem -Force).Name | Sort-Object | Should -Be declared.tcz, large.tctable, lines.zst, one-line.zst
    }
}

Describe '-MaxBytes' {
    BeforeAll {
        $null = Enter-NewFolder
        $length = (Get-Item (New-LogFile)).Length
    }

    It 'lets a file of exactly that size through, and no larger one, with <_>' -ForEach 'Lzss', 'Zstd', 'GZip',
        (@('Stored') * 8 -join '+'), 'FixedPoint+Auto' {
        $packed = Compress-Text app.log "app.$_" -Method $_
        (Get-Errors { $packed | Expand-Text -DestinationPath "$_.log" -MaxBytes ($length - 1) }).FullyQualifiedErrorId |
            Should -BeLike 'LimitExceeded,*'
        "$_.log" | Should -Not -Exist
        ($packed | Expand-Text -DestinationPath "$_.log" -MaxBytes $length).Length | Should -Be $length
    }
}
