BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"

    function Add-Bytes([string] $Name, [byte[]] $Bytes) {
        $file = [IO.File]::Open((Join-Path $PWD.ProviderPath $Name), 'Append')
        $file.Write($Bytes)
        $file.Dispose()
    }

    # Makes what one append for each line would, in much less time.
    function New-AppendedFile([string] $Name, [string[]] $Line, [string] $Method = 'Auto') {
        Add-Bytes $Name ($Line | ForEach-Object { Compress-Text -Text "$_`n" -Method $Method -AsBytes } | ForEach-Object { $_ })
    }

    # A zip of the folder logs, as .NET writes it.
    function New-Zip {
        $null = New-Item -ItemType Directory logs/old, logs/empty
        $null = (New-LogFile logs/app.log), (New-LogFile logs/old/app.log -Seed 2)
        (Get-Item logs/app.log).LastWriteTime = '2024-05-06 07:08:10'
        [IO.Compression.ZipFile]::CreateFromDirectory("$($PWD.ProviderPath)/logs", "$($PWD.ProviderPath)/logs.zip")
    }
}
AfterAll { Set-Location $Root }

Describe 'Convert-CompressedText' {
    BeforeEach { $null = Enter-NewFolder }

    Context 'to another format' {
        BeforeEach {
            $hash = Get-Hash (New-LogFile)
            (Get-Item app.log).LastWriteTimeUtc = '2024-05-06 07:08:10'
            $original = Compress-Text app.log -Method GZip -RemoveSource
        }

        It 'keeps content and time through each format and back' {
            $result = $original
            foreach ($method in 'Auto', 'Zstd', 'Brotli', 'BlockSort', 'GZip') {
                $result = $result | Convert-CompressedText -Method $method -RemoveSource -ErrorAction Stop -WarningAction Stop
                Get-Names | Should -Be (Split-Path $result.Path -Leaf)
                $result.OriginalBytes | Should -Be $original.OriginalBytes
                $result.CompressedBytes | Should -Be (Get-Item $result.Path).Length
            }

            $back = Expand-Text app.log.gz
            Get-Hash $back.FullName | Should -Be $hash
            $back.LastWriteTimeUtc | Should -Be ([datetime]'2024-05-06 07:08:10')
        }

        It 'keeps permissions' -Tag Linux {
            chmod 640 app.log.gz
            stat -c %a (Convert-CompressedText app.log.gz).Path | Should -Be 640
        }

        It 'takes the format from the destination, and replaces nothing without -Force' {
            (Convert-CompressedText app.log.gz out.zst).Method | Should -Be Zstd
            Get-ErrorId { Convert-CompressedText app.log.gz out.zst -RemoveSource } | Should -Be DestinationExists
            $null = 'other' | Compress-Text -DestinationPath out.zst -Force
            "$(Get-Warnings { Convert-CompressedText app.log.gz out.zst -RemoveSource -Force })" | Should -BeLike '*other content*'
            Get-Hash (Expand-Text out.zst).FullName | Should -Be $hash
        }

        It 'writes nothing under -WhatIf' {
            Convert-CompressedText app.log.gz -RemoveSource -WhatIf | Should -BeNullOrEmpty
            Get-Names | Should -Be app.log.gz
        }

        It 'goes on past files that are cut or plain, and leaves those' {
            Add-Bytes a.gz ([IO.File]::ReadAllBytes($original.Path)[0..500])
            Copy-Item app.log.gz z.gz
            $null = New-LogFile plain.gz
            Get-ErrorId { Convert-CompressedText *.gz -RemoveSource } | Should -Be TruncatedData, UnknownFormat
            Get-Names | Should -Be a.gz, app.log.tcz, plain.gz, z.tcz
        }

        It 'keeps relative paths under -Recurse, and passes over other files' {
            New-Zip
            Move-Item logs.zip logs/report.xlsx
            Move-Item app.log.gz logs/old
            $null = New-Item -ItemType Directory out
            (Convert-CompressedText logs out -Recurse -ErrorAction Stop).Path | Should -Be (Convert-Path out/old/app.log.tcz)
        }

        It 'keeps a source that has other bytes behind its end' {
            Add-Bytes app.log.gz (1..9)
            Get-ErrorId { Convert-CompressedText app.log.gz -RemoveSource 3>$null } | Should -Be WouldLoseData
            Get-ErrorId { Convert-CompressedText app.log.gz -Method GZip } | Should -Be WouldLoseData
            [IO.File]::ReadAllBytes($original.Path)[-1] | Should -Be 9
            Get-Hash (Expand-Text app.log.tcz).FullName | Should -Be $hash
        }

        It 'keeps a source whose format is only a guess' {
            $null = Convert-CompressedText app.log.gz data -Method Brotli
            Get-ErrorId { Convert-CompressedText data -RemoveSource } | Should -Be InvalidOption
            Get-Names | Should -Be app.log.gz, data
        }
    }

    Context 'with encodings' {
        It 'keeps a source whose encoding only a .tcz can record' {
            $null = "caf`u{E9}" | Compress-Text -DestinationPath a.tcz -Encoding windows-1252
            Get-ErrorId { Convert-CompressedText a.tcz -Method GZip -RemoveSource 3>$null } | Should -Be WouldLoseData
            $null = Convert-CompressedText a.gz b.tcz -Encoding windows-1252 -RemoveSource
            Get-CompressedContent a.tcz, b.tcz | Should -BeExactly "caf`u{E9}", "caf`u{E9}"
        }

        It 'keeps the encoding of each part' {
            $lines = 1..10 | ForEach-Object { "caf`u{E9} $_" }
            foreach ($encoding in 'windows-1252', 'unicode', 'utf8') {
                $lines | ForEach-Object { Add-Bytes a.tcz (Compress-Text -Text "$_`n" -Encoding $encoding -AsBytes) }
            }

            $before = (Get-Item a.tcz).Length
            (Convert-CompressedText a.tcz).CompressedBytes | Should -BeLessThan $before
            Get-CompressedContent a.tcz | Should -BeExactly ($lines * 3)
        }

        It 'keeps a join that has a byte order mark behind it' {
            1, 2 | ForEach-Object { Set-Content "$_.log" "line $_" -Encoding utf8BOM }
            $null = Compress-Text 1.log, 2.log a.gz -Append
            (Convert-CompressedText a.gz | Get-CompressedContent).Length | Should -Be 2
            Select-CompressedText ^line a.tcz | Should -HaveCount 2
        }
    }

    Context 'in place' {
        It 'joins the parts of a <Name>, and then leaves it alone' -ForEach @(
            @{ Name = 'a.tcz'; Method = 'Auto' }
            @{ Name = 'a.gz'; Method = 'GZip' }
        ) {
            $lines = New-LogLines 60
            New-AppendedFile $Name $lines $Method
            ($before = Get-Item $Name).LastWriteTimeUtc = '2024-05-06 07:08:10'
            $limit = $before.Length / 3

            (Convert-CompressedText $Name -Method $Method -RemoveSource).CompressedBytes | Should -BeLessThan $limit
            Get-CompressedContent $Name | Should -BeExactly $lines
            (Get-Item $Name).LastWriteTimeUtc | Should -Be ([datetime]'2024-05-06 07:08:10')

            $hash = Get-Hash $Name
            $again = Convert-CompressedText $Name -Method ($Method -replace 'Auto', 'Huffman') -CompressionLevel Fastest
            $again.CompressedBytes | Should -Be (Get-Item $Name).Length
            Get-Hash $Name | Should -Be $hash
            Get-Names | Should -Be $Name
        }

        It 'rewrites the file behind a link' -Tag Linux {
            New-AppendedFile a.tcz (New-LogLines 20)
            ln -s a.tcz current.tcz
            (Convert-CompressedText current.tcz).CompressedBytes | Should -Be (Get-Item a.tcz).Length
            (Get-Item current.tcz).LinkType | Should -Be SymbolicLink
        }
    }

    Context 'while something else happens' {
        BeforeEach {
            # Stored, so that even the slow method makes it smaller.
            New-NoiseFile noise 400KB
            $text = Get-Text noise
            $null = Compress-Text noise a.tcz -Method RunLength -RemoveSource
            $before = (Get-Item a.tcz).Length
        }

        It 'carries over what is appended during the work' {
            Invoke-Meddled "Convert-CompressedText a.tcz -Method $SlowMethod" {
                1..3 | ForEach-Object { "line $_`n" | Compress-Text -DestinationPath a.tcz -Append -NoNewline -ErrorAction Stop }
            } | Should -BeNullOrEmpty
            Assert-SameText (Get-CompressedContent a.tcz -Raw -ErrorAction Stop) "${text}line 1`nline 2`nline 3`n"
            (Get-Item a.tcz).Length | Should -BeLessThan $before
        }

        It 'keeps a source that is <Change> during the work, with <Arguments>' -ForEach @(
            @{ Change = 'replaced'; Arguments = ''; Switches = @{ Force = $true } }
            @{ Change = 'added to'; Arguments = 'b.tcz -RemoveSource'; Switches = @{ Append = $true } }
        ) {
            $errors = Invoke-Meddled "Convert-CompressedText a.tcz $Arguments -Method $SlowMethod" {
                'new' | Compress-Text -DestinationPath a.tcz @Switches -ErrorAction Stop
            }
            $errors.FullyQualifiedErrorId | Should -BeLike 'SourceChanged*'
            Get-CompressedContent a.tcz -Tail 1 | Should -Be new
            Get-Names | Should -Be a.tcz
        }

        It 'keeps a source whose output is damaged on the disk, with <_>' -Tag Linux -ForEach '', 'b.tcz -RemoveSource' {
            $hash = Get-Hash a.tcz
            Invoke-Meddled "Convert-CompressedText a.tcz $_ -Method $SlowMethod" { truncate -s 1M $args[0] } |
                Should -BeLike '*did not read back*'
            Get-Hash a.tcz | Should -Be $hash
            Get-Names | Should -Be a.tcz
        }
    }

    Context 'with archives' {
        It 'turns a zip into a .tcz and back' {
            New-Zip
            $null = Convert-CompressedText logs.zip -RemoveSource -ErrorAction Stop |
                Convert-CompressedText -Method Zip -RemoveSource -ErrorAction Stop
            Get-Names | Should -Be logs, logs.zip

            [IO.Compression.ZipFile]::ExtractToDirectory((Convert-Path logs.zip), "$($PWD.ProviderPath)/back")
            'app.log', 'old/app.log' | ForEach-Object { Get-Hash "back/$_" | Should -Be (Get-Hash "logs/$_") }
            'back/empty' | Should -Exist
            (Get-Item back/app.log).LastWriteTime | Should -Be ([datetime]'2024-05-06 07:08:10')
        }

        It 'does not run the entries of an archive together' {
            New-Zip
            Get-ErrorId { Convert-CompressedText logs.zip -Method GZip } | Should -Be InvalidOption
        }

        It 'puts a stream into a zip as its one entry' {
            $hash = Get-Hash (New-LogFile)
            $zip = Compress-Text app.log -RemoveSource | Convert-CompressedText -Method Zip
            [IO.Compression.ZipFile]::ExtractToDirectory($zip.Path, $PWD.ProviderPath)
            Get-Hash app.log | Should -Be $hash
        }

        It 'keeps a tar that has a link, unless it stays a tar' -Tag Linux {
            New-Zip
            ln -s app.log logs/current.log
            tar czf b.tgz logs
            $tar = Expand-Text b.tgz -AsBytes

            Get-ErrorId { Convert-CompressedText b.tgz -RemoveSource 3>$null } | Should -Be WouldLoseData
            Get-CompressedContent b.tcz -Entry logs/old/app.log | Should -BeExactly (Get-Content logs/old/app.log)

            $null = Convert-CompressedText b.tgz b.tar.tcz -RemoveSource -ErrorAction Stop | Convert-CompressedText -ErrorAction Stop
            [Convert]::ToBase64String((Expand-Text b.tar.tcz -AsBytes)) | Should -BeExactly ([Convert]::ToBase64String($tar))
            'b.tgz' | Should -Not -Exist
        }

        It 'keeps a zip that has <Kind>' -Tag Linux -ForEach @(
            @{ Kind = 'an encrypted entry'; Change = { zip -q -P secret logs.zip logs/app.log } }
            @{ Kind = 'a comment'; Change = { 'from the vendor' | zip -qz logs.zip } }
        ) {
            Skip-UnlessTool zip
            New-Zip
            & $Change
            Get-ErrorId { Convert-CompressedText logs.zip -RemoveSource 3>$null } | Should -Be WouldLoseData
            'logs.zip' | Should -Exist
        }
    }
}
