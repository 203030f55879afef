BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
}
AfterAll { Set-Location $Root }

Describe 'A destination that exists' {
    BeforeEach {
        $folder = Enter-NewFolder
        $null = Compress-Text (New-LogFile)
    }

    It 'brings no advice to use -Force under -RemoveSource' {
        "$(Get-Errors { Compress-Text app.log -RemoveSource })" | Should -BeLike '*exists already*-Timestamp*-Append*'
        "$(Get-Errors { Compress-Text app.log -RemoveSource; Expand-Text app.log.tcz -RemoveSource })" | Should -Not -BeLike '*-Force*'
        "$(Get-Errors { Compress-Text app.log })" | Should -BeLike '*-Force*'
    }

    It 'is warned of before <Command> -Force -RemoveSource replaces other content' -ForEach @(
        @{ Command = 'Compress-Text'; Source = 'app.log' }, @{ Command = 'Expand-Text'; Source = 'app.log.tcz' }
    ) {
        $null = New-LogFile -Seed 2
        $before = Get-Hash app.log, app.log.tcz
        { & $Command $Source -Force -RemoveSource -WarningAction Stop 3>$null } | Should -Throw
        Get-Hash app.log, app.log.tcz | Should -Be $before

        "$(Get-Warnings { & $Command $Source -Force -RemoveSource })" | Should -BeLike "*${Source}: *replaces*other content*"
        Get-Names | Should -HaveCount 1
    }

    It 'is replaced with no warning where it holds the same' {
        Get-Warnings { Compress-Text app.log -Force -RemoveSource -Method Lzss } | Should -BeNullOrEmpty
        $null = New-LogFile
        Get-Warnings { Expand-Text app.log.tcz -Force -RemoveSource } | Should -BeNullOrEmpty
        Get-Names | Should -Be app.log
    }
}

Describe '-RemoveSource' {
    BeforeEach { $folder = Enter-NewFolder }

    It 'keeps <_>, whose format is a guess' -ForEach 'count', 'count.txt', 'count.gz' {
        Set-Content $_ 5 -NoNewline
        $name = $_
        "$(Get-Errors { Expand-Text $name -RemoveSource })" | Should -BeLike '*only a guess*-Method Brotli*'
        Get-Names | Should -Be $name
    }

    It 'removes <_> data with no signature once it is named' -ForEach 'Brotli', 'Deflate' {
        $null = 'text' | Compress-Text -DestinationPath blob -Method $_
        Get-ErrorId { Expand-Text blob -RemoveSource } | Should -Be InvalidOption
        Get-Content (Expand-Text blob -Method $_ -RemoveSource) | Should -Be text
        Get-Names | Should -Be blob.out
    }

    It 'takes nothing from a pipe in <_>' -Tag Process, Linux -ForEach 'Compress-Text', 'Expand-Text' {
        mkfifo pipe
        $holder = Start-Program sh, -c, 'exec 3<> pipe; echo kept >&3; echo; read go; timeout 5 head -n 1 <&3'
        try {
            $null = Read-Line $holder
            Get-ErrorsElsewhere "$_ pipe out -RemoveSource" | Should -BeLike 'NotAFile *'
            $holder.StandardInput.WriteLine()
            Read-Line $holder | Should -Be kept
        }
        finally {
            Stop-Program $holder
        }
    }
}

Describe '-RemoveSource with a trained table' {
    BeforeEach {
        $folder = Enter-NewFolder
        $null = 'a.log', 'b.log' | ForEach-Object { New-LogFile $_ }
        $table = New-CodeTable a.log saved.tctable -Method Huffman
    }

    It 'warns once, before anything goes, where <Case>' -ForEach @(
        @{ Case = 'it was never saved'; Get = { New-CodeTable a.log -Method ShannonFano } }
        @{ Case = 'only its bytes are given'; Get = { , $table.Bytes } }
        @{ Case = 'its file is gone'; Get = { Remove-Item saved.tctable; $table } }
        @{ Case = 'its file holds another'; Get = { $null = 'x' | New-CodeTable -DestinationPath saved.tctable -Force; $table } }
    ) {
        $unsaved = & $Get
        { Compress-Text *.log -CodeTable $unsaved -RemoveSource -WarningAction Stop 3>$null } | Should -Throw
        'a.log' | Should -Exist
        Get-Warnings { Compress-Text *.log -CodeTable $unsaved -RemoveSource } | Should -HaveCount 1
    }

    It 'does not warn of one that is saved or built in, nor where the source stays' {
        Get-Warnings {
            Compress-Text a.log kept.tcz -CodeTable $table.Bytes
            Compress-Text a.log -CodeTable $table -RemoveSource
            Compress-Text b.log -CodeTable saved.tctable -RemoveSource
            Compress-Text (New-LogFile) -CodeTable English -RemoveSource
        } | Should -BeNullOrEmpty
    }

    It 'neither removes nor replaces the file of the table' {
        $hash = Get-Hash saved.tctable
        Get-ErrorId {
            Compress-Text * -CodeTable $table -RemoveSource
            Expand-Text a.log.tcz saved.tctable -CodeTable saved.tctable -Force
        } | Should -Be InvalidOption, DestinationExists
        Get-Hash saved.tctable | Should -Be $hash
    }
}

Describe 'A name with a backslash' -Tag Linux {
    BeforeEach {
        $folder = Enter-NewFolder
        $null = New-Item -ItemType Directory a
        [IO.File]::WriteAllBytes("$folder/a\b.gz", ('odd' | Compress-Text -Method GZip -AsBytes))
        $null = 'plain' | Compress-Text -DestinationPath z.gz
    }

    It 'is expanded <How>, and the pipeline goes on' -ForEach @(
        @{ How = 'when piped'; Expand = { Get-ChildItem -File | Expand-Text } }
        @{ How = 'by name'; Expand = { Expand-Text -LiteralPath 'a\b.gz', z.gz } }
    ) {
        $files = & $Expand
        $files.Name | Should -Be 'a\b', z
        $files | Get-CompressedContent | Should -Be odd, plain
    }

    It 'is what a wildcard matches, and not the file that PowerShell takes it for' {
        $null = 'inner' | Compress-Text -DestinationPath a/b.gz
        Expand-Text *.gz -RemoveSource | Get-CompressedContent | Sort-Object | Should -Be odd, plain
        [IO.Directory]::GetFiles("$folder/a") | Should -Be "$folder/a/b.gz"
    }
}
