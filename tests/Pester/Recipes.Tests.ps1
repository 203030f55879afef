BeforeDiscovery {
    $recipes = @{}
    $page = Get-Content -Raw -LiteralPath "$PSScriptRoot/../../docs/recipes.md"
    foreach ($section in [regex]::Matches($page, '(?ms)^## ([^\r\n]+).*?^```powershell(.*?)^```')) {
        $recipes[$section.Groups[1].Value] = [scriptblock]::Create($section.Groups[2].Value)
    }

    # Each block is handed out once, so one that is left has no test.
    function Use-Recipe([string] $Title) {
        @{ Title = $Title; Recipe = $recipes[$Title] ?? $(throw "There is no recipe '$Title'.") }
        $recipes.Remove($Title)
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Processes.ps1"
    . "$PSScriptRoot/SshHosts.ps1"

    function New-AgedLog([string] $Name, [int] $Days, [string[]] $Line) {
        (New-Item "logs/$Name" -Force -Value ($Line -join "`n")).LastWriteTime = (Get-Date).AddDays(-$Days)
    }
}
AfterAll { Set-Location $Root }

Describe 'The recipe' {
    BeforeEach { $folder = Enter-NewFolder }

    It '<Title>' -ForEach (Use-Recipe 'Rotate logs older than 7 days') {
        New-AgedLog old.log 8 'old'
        New-AgedLog young.log 6 'young'
        $null = & $Recipe
        New-AgedLog old.log 9 'the same name again'
        $null = & $Recipe
        (Get-ChildItem logs -Force).Name -replace '\d', 'n' |
            Should -Be 'old.log-nnnnnnnn-nnnnnn.tcz', 'old.log-nnnnnnnn-nnnnnn.tcz', young.log
        Get-CompressedContent logs/*.tcz | Should -Be 'the same name again', old
    }

    It '<Title>' -ForEach (Use-Recipe 'Archive a folder') {
        New-AgedLog 2025/web/app.log 400 'fine', 'refused'
        New-AgedLog 2025/db/app.log 400 'fine'
        $found = & $Recipe | Where-Object Line
        "$($found.Entry):$($found.LineNumber)" | Should -Be '2025/web/app.log:2'
        Get-ChildItem logs -File -Recurse | Should -BeNullOrEmpty
        Get-ChildItem restored -File -Recurse | Get-Content | Should -Be fine, refused
    }

    It '<Title>' -ForEach (Use-Recipe 'Convert old `.gz` files') {
        $null = New-Item -ItemType Directory archive/web
        $null = New-LogLines | Compress-Text -DestinationPath archive/web/app.log.gz
        Set-Content archive/notes.txt kept
        $null = & $Recipe
        (Get-ChildItem archive -File -Recurse).Name | Should -Be notes.txt, app.log.tcz
        Get-CompressedContent archive/web/app.log.tcz | Should -Be (New-LogLines)
    }

    It '<Title>' -ForEach (Use-Recipe 'Search a month of logs') {
        function Get-Day([int] $Ago) { (Get-Date).AddDays(-$Ago).ToString('s') }

        New-AgedLog a.log 40 "$(Get-Day 40) timeout long ago"
        New-AgedLog b.log 20 "$(Get-Day 35) timeout too early", "$(Get-Day 20) a timeout"
        New-AgedLog c.log 10 "$(Get-Day 10) refused"
        New-AgedLog d.log 0 "$(Get-Day 0) refused today", 'fine'
        $null = Compress-Text logs/a.log, logs/b.log -RemoveSource
        $null = Compress-Text logs/c.log -Method GZip -RemoveSource
        & $Recipe | ForEach-Object { "$($_.Filename):$($_.LineNumber):$($_.Line.Substring(20))" } |
            Should -Be 'b.log.tcz:2:a timeout', 'c.log.gz:1:refused', 'd.log:1:refused today'
    }

    It '<Title>' -ForEach (Use-Recipe 'Follow one request across servers') {
        function Get-Stamp([string] $Clock, [int] $Hours) {
            [datetimeoffset]::new([datetime] "2026-03-01 $Clock").ToOffset([timespan]::FromHours($Hours)).ToString('o')
        }

        $null = New-Item -ItemType Directory web1, web2
        "$(Get-Stamp 14:10 9) request 7f3a arrives", "$(Get-Stamp 14:12 9) request 7f3a leaves" | Set-Content web1/app.log
        "$(Get-Stamp 13:00 -5) request 7f3a of old", "$(Get-Stamp 14:11 -5) request 7f3a waits" | Set-Content web2/app.log
        $null = Compress-Text web2/app.log -RemoveSource
        & $Recipe | ForEach-Object { "$($_.Time.ToString('HHmm')) $(-split $_.Line | Select-Object -Last 1)" } |
            Should -Be '1410 arrives', '1411 waits', '1412 leaves'
    }

    It '<Title>' -ForEach (Use-Recipe 'What is filling my disk?') {
        New-AgedLog app.log 0 (New-LogLines 50)
        New-AgedLog web.log 1 (@('up') * 500 + (1..40 | ForEach-Object { "cache miss for key $_ $('and more ' * 20)".Trim() }))
        $null = Compress-Text logs/web.log -RemoveSource
        $rows = & $Recipe
        $rows | ForEach-Object Count | Should -Be 40, 50, 500
        $rows[0].Symbol | Should -BeLike 'cache miss for key <number> and more*'
        $rows[0].Source | Should -BeLike '*web.log.tcz'
    }

    It '<Title>' -ForEach (Use-Recipe 'What is new since yesterday?') {
        New-AgedLog app.log.1 1 (@(New-LogLines 300 -Seed 1) + 'backup done' + 'Accepted password for ann from 10.0.0.1')
        New-AgedLog app.log 0 (@(New-LogLines 70 -Seed 2) + 'disk 2 is full' + 'Accepted password for bob from 10.0.7.7')
        $null = Compress-Text logs/app.log.1 -RemoveSource
        $new = & $Recipe
        $new.Symbol | Should -Be 'disk <number> is full'
        (Select-CompressedText $new.Pattern logs/app.log).LineNumber | Should -Be 71
    }

    It '<Title>' -ForEach (Use-Recipe 'The ten busiest URLs of a month of IIS logs') {
        $null = New-Item -ItemType Directory iis/W3SVC1, iis/W3SVC2
        $null = @('#Fields: date time cs-uri-stem') + @('2026-02-28 23:59:59 /early') * 20 +
            (1..12 | ForEach-Object { @("2026-03-01 00:00:00 /page$_") * $_ }) | Compress-Text -DestinationPath iis/W3SVC1/u_ex.log.tcz
        $null = @('#Fields: date time c-ip cs-uri-stem') + @('2026-03-31 23:59:59 10.0.0.1 /page1') * 20 +
            @('2026-04-01 00:00:00 10.0.0.1 /late') * 20 | Compress-Text -DestinationPath iis/W3SVC2/u_ex.log.gz
        & $Recipe | ForEach-Object { "$($_.Count) $($_.Name)" } | Should -Be (@('21 /page1') + (12..4).ForEach{ "$_ /page$_" })
    }

    It '<Title>' -ForEach (Use-Recipe 'Failed calls in CloudTrail') {
        $call = @{ eventTime = '2026-03-01T14:00:00Z'; eventName = 'GetObject'; userIdentity = @{ arn = 'arn:aws:iam::1:user/ann' } }
        $null = New-Item cloudtrail/2026/03/notes.txt -Force -Value 'not JSON'
        $null = @{ Records = $call, ($call + @{ errorCode = 'AccessDenied' }), ($call + @{ request = @{ errorCode = 1 } }) } |
            ConvertTo-Json -Depth 5 -Compress | Compress-Text -DestinationPath cloudtrail/2026/03/a.json.gz
        & $Recipe | ForEach-Object { "$($_.eventTime.Hour) $($_.eventName) $($_.errorCode) $($_.User)" } |
            Should -Be '14 GetObject AccessDenied arn:aws:iam::1:user/ann'
    }

    It '<Title>' -ForEach (Use-Recipe 'A daily inventory in one file') {
        $null = New-Item data/a.txt -Force -Value one
        & $Recipe
        $null = New-Item data/sub/b.txt -Force -Value three
        & $Recipe
        $rows = Import-Csv (Expand-Text inventory.csv.tcz)
        $rows | ForEach-Object { "$(Split-Path -Leaf $_.FullName) $($_.Length)" } | Should -Be 'a.txt 3', 'a.txt 3', 'b.txt 5'
        $rows[0].Day | Should -Match '^\d{4}-\d\d-\d\d$'
    }

    It '<Title>' -ForEach (Use-Recipe 'A compressed CSV into a spreadsheet') {
        $null = 'Item,Note,Change', 'café,=1+1,-2' | Compress-Text -DestinationPath orders.csv.gz
        $null = & $Recipe
        [IO.File]::ReadAllBytes("$folder/sheet.csv")[0..2] | Should -Be 0xEF, 0xBB, 0xBF
        (Import-Csv sheet.csv -UseCulture).PSObject.Properties.Value | Should -BeExactly 'café', "'=1+1", '-2'
    }

    It '<Title>' -ForEach (Use-Recipe 'From a `csv.gz` to objects and back') {
        "two`r`nlines", "a `"quote`", and`n`nan empty line", 'café', '' |
            ForEach-Object { [pscustomobject]@{ Status = $_ -eq 'café' ? 'done' : 'open'; Note = $_ } } |
            Export-Csv orders.csv -Encoding utf8BOM
        $null = Compress-Text orders.csv orders.csv.gz
        & $Recipe
        $expected = Import-Csv orders.csv
        Import-Csv (Expand-Text open.csv.gz) | ConvertTo-Json | Should -BeExactly ($expected[0, 1, 3] | ConvertTo-Json)
    }

    It '<Title>' -ForEach (Use-Recipe 'Decode a Base64 blob') {
        & $Recipe | Should -BeExactly 'from gzip', 'from raw deflate'
    }

    It '<Title>' -ForEach (Use-Recipe 'Pick the method that fits a 32 KB limit') {
        # The repeat lies beyond the window of gzip, so the first choice does not fit.
        $half = New-LogLines 1800 | ConvertTo-Json
        "[$half, $half]" | Set-Content settings.json
        $blob = . $Recipe
        $fit.Method | Should -Be Brotli
        $blob.Length | Should -Be $fit.Base64Length
        $blob.Length | Should -BeLessOrEqual 32KB
        Assert-SameText (Expand-Text -Text $blob) (Get-Text settings.json)
    }

    It '<Title>' -ForEach (Use-Recipe 'Send a gzip body') {
        $uri = "http://127.0.0.1:$(Get-FreePort)/"
        $PSDefaultParameterValues = @{ 'Invoke-RestMethod:NoProxy' = $true; 'Invoke-RestMethod:TimeoutSec' = 60 }
        $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, ([uri] $uri).Port)
        $listener.Start()

        # It answers with what it was sent, as .NET's own gzip reads that. HttpListener cannot send a body under Wine.
        $server = [powershell]::Create().AddScript({
            $client = $args[0].AcceptTcpClient()
            try {
                $stream, $head = $client.GetStream(), ''
                while ($head -notlike "*`r`n`r`n") { $head += [char] $stream.ReadByte() }
                $body = [IO.BinaryReader]::new($stream).ReadBytes([regex]::Match($head, 'Content-Length: (\d+)').Groups[1].Value)
                if ($head -match 'Content-Encoding: gzip' -and $head -match 'Content-Type: ([^\r]+)') {
                    $answer = [Text.Encoding]::ASCII.GetBytes("HTTP/1.0 200 OK`r`nContent-Type: $($Matches[1]); charset=utf-8`r`n`r`n")
                    $stream.Write($answer, 0, $answer.Length)
                    $mode = [IO.Compression.CompressionMode]::Decompress
                    [IO.Compression.GZipStream]::new([IO.MemoryStream]::new($body), $mode).CopyTo($stream)
                }
            }
            finally {
                $client.Close()
            }
        }).AddArgument($listener)
        try {
            $null = $server.BeginInvoke()
            (& $Recipe).message | Should -BeExactly 'café closed'
        }
        finally {
            $listener.Stop()
            $server.Dispose()
        }
    }
}

Describe 'The recipe <Title>' -ForEach (Use-Recipe 'Assert a ratio in Pester') {
    BeforeAll {
        $null = Enter-NewFolder
        $null = New-LogFile
    }

    . $Recipe
}

Describe 'The recipe <Title>' -Tag Process, Linux -ForEach (Use-Recipe 'Collect from many hosts') {
    AfterAll { Stop-SshHosts }

    It 'searches two hosts and fetches their logs' {
        Skip-UnlessSsh
        $null = Enter-NewFolder
        $hosts = Start-SshHosts web1, web2
        foreach ($name in 'web1', 'web2') {
            $null = New-Item "$hosts/$name/logs/app.log" -Force -Value "$name is up`r`n"
            $null = 'fine', "$name refused" | Compress-Text -DestinationPath "$hosts/$name/logs/old.log.gz"
        }

        $found = & $Recipe | Where-Object Line | Sort-Object PSComputerName
        $found | ForEach-Object { "$($_.PSComputerName):$($_.Filename):$($_.LineNumber):$($_.Line)" } |
            Should -Be 'web1:old.log.gz:2:web1 refused', 'web2:old.log.gz:2:web2 refused'
        'web1', 'web2' | ForEach-Object { Get-Hash "$_.log" | Should -Be (Get-Hash "$hosts/$_/logs/app.log") }
    }
}

Describe 'The page of recipes' {
    $untested = @($recipes.Keys) + ($page -split '(?m)^## ' -match '(?s)```powershell.*```powershell')

    It 'has no block without a test' -ForEach @{ Untested = $untested } {
        $Untested | Should -BeNullOrEmpty
    }
}
