BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Row($Method, $Bytes = 500, $Speed = 10, $Source = 'a.log', $Options = $null, $RoundTrip = $true) {
        [pscustomobject]@{
            Source = $Source; Method = $Method; Options = $Options; OriginalBytes = 1000; CompressedBytes = $Bytes
            CompressMBps = $Speed; ExpandMBps = $Speed; RoundTrip = $RoundTrip
        }
    }

    # The page is also well-formed XML, so a stray tag fails here.
    function Read-Report($Path = 'r.html') {
        [xml]((Get-Content -Raw -LiteralPath $Path) -replace '<!DOCTYPE html>| xmlns="[^"]*"' -replace '<details open>', '<details>')
    }

    function Get-Text($Page, $XPath) {
        @($Page.SelectNodes($XPath) | ForEach-Object { $_.InnerText.Trim() })
    }

    function Invoke-InCulture($Name, [scriptblock] $Script) {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $Name
            & $Script
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }
    }
}

Describe 'Export-CompressionReport' {
    BeforeEach {
        $null = Enter-NewFolder
        $log = New-LogFile
        $measured = Measure-Compression $log -Method FiveBit, ModeShift, Lzw
    }

    Context 'the templates of a log' {
        BeforeEach {
            Add-Content $log '<script>alert(x)</script> & password=hunter', ''
            $templates = Get-CodeTable $log -Method Columns
        }

        It 'are charted costliest first, as text, and without their examples' {
            $templates | Sort-Object CompressedBytes | Export-CompressionReport r.html
            $page = Read-Report
            Get-Text $page '//h2' | Should -Be 'Costliest templates'
            Get-Text $page '//tbody/tr/th' | Should -Be @(
                '<time> INFO request <number> from <address> took <number> ms'
                '<script>alert(x)</script> & password=<text>'
                '(an empty line)')
            Get-Content -Raw r.html | Should -Not -Match 'hunter|10\.0\.0|<script'
        }

        It 'follow the measurements, also from a CSV file' {
            $templates | Export-Csv t.csv
            $measured + (Import-Csv t.csv) | Export-CompressionReport r.html
            Get-Text (Read-Report) '//h2' | Should -Be 'By method', 'Size against speed', 'Figures', 'Costliest templates'
        }

        It 'keep their shares of the whole log when only some are given' {
            $templates[1] | Export-CompressionReport r.html
            Get-Text (Read-Report) '//tbody/tr/td[2]' | Should -Be ('{0}%' -f (100 * $templates[1].OriginalShare).ToString('0.0', [cultureinfo]::InvariantCulture))
        }

        It 'are summed in one line past the fifteenth' {
            1..20 | ForEach-Object { 'word ' * $_ } | Get-CodeTable -Method Columns | Export-CompressionReport r.html
            Get-Text (Read-Report) '//tbody/tr[position() > 15]/*[position() < 3]' | Should -Be '… and 5 more', 5
        }

        It 'are never written over their log' {
            Get-ErrorId { $templates | Export-CompressionReport $log -Force } | Should -Be DestinationExists
        }
    }

    Context 'the page' {
        It 'has the six charts and a row for each measurement, and emits nothing' {
            $measured | Export-CompressionReport r.html | Should -BeNullOrEmpty
            $page = Read-Report
            Get-Text $page '//figure[svg]/figcaption/b' |
                Should -Be 'Output size', 'Ratio', 'Average code length', 'Spread of code lengths', 'Compressing', 'Expanding'
            Get-Text $page '//tbody/tr/td[1]' |
                Should -Be ($measured.CompressedBytes | Sort-Object | ForEach-Object { $_.ToString('N0', [cultureinfo]::InvariantCulture) })
        }

        It 'loads nothing and runs nothing' {
            $measured | Export-CompressionReport r.html
            Get-Content -Raw r.html | Should -Not -Match '<script|<link|src=|href=|url\(|@import'
        }

        It 'marks the methods that no other beats on both size and speed' {
            (New-Row Small 100 1), (New-Row Fast 600 90), (New-Row Beaten 700 50), (New-Row Broken 1 999 -RoundTrip $false) |
                Export-CompressionReport r.html
            $page = Read-Report
            (Get-Text $page '(//figure)[5]//g[@class="best"]/text') | Should -Be 'Small', 'Fast'
            Get-Text $page '//p[@class="failed"]' | Should -BeLike '*Broken*'
        }

        It 'labels a best point at the edge of the chart that has a neighbour beside it' {
            (New-Row Slow 100 1), (New-Row Neighbour 505 500), (New-Row TheFastestOfAll 500 800) | Export-CompressionReport r.html
            Get-Text (Read-Report) '(//figure)[5]//g[@class="best"]/text' | Should -Be 'Slow', 'TheFastestOfAll'
        }

        It 'gives each of 20 files a mark of its own, named without the folder that they share' {
            1..20 | ForEach-Object { New-Row Lzw (10 * $_) -Source "C:\logs\day$_\app.log" } | Export-CompressionReport r.html
            $page = Read-Report
            Get-Text $page '//li' | Should -Be (1..20 | ForEach-Object { "day$_\app.log" })
            $page.SelectNodes('//li/svg/path').OuterXml | Select-Object -Unique | Should -HaveCount 20
        }

        It 'names the rows of a sweep by the swept option, and numbers repeats' {
            (New-Row A 1 -Options 'V=3; Picked=1'), (New-Row A 2 -Options 'V=4; Picked=2'), (New-Row B 3), (New-Row B 4) |
                Export-CompressionReport r.html
            Get-Text (Read-Report) '//svg[@aria-label="Ratio"]/text/title' | Should -Be 'A V=3', 'A V=4', 'B', 'B #2'
        }

        It 'keeps markup in names as text' {
            $name = '<b>"R&D"</b> é {0}'
            (New-Row $name -Source $name -Options $name), (New-Row $name -Source "bell`a") | Export-CompressionReport r.html -Title $name
            $page = Read-Report
            Get-Text $page '//h1' | Should -BeExactly $name
            Get-Text $page '//li' | Should -BeExactly $name, "bell`u{2407}"
        }

        It 'draws an empty input without a figure that is not a number' {
            Measure-Compression -Text '' -Method Lzw, FiveBit | Export-CompressionReport r.html
            Get-Content -Raw r.html | Should -Not -MatchExactly 'NaN|Infinity'
            Get-Text (Read-Report) '//tbody/tr' | Should -HaveCount 2
        }
    }

    Context 'input' {
        It 'gives the same page for <Name>' -ForEach @(
            @{ Name = 'an argument'; Export = { Export-CompressionReport r.html -InputObject $measured } }
            @{ Name = 'Import-Clixml'; Export = { $measured | Export-Clixml m.xml; Import-Clixml m.xml | Export-CompressionReport r.html } }
            @{ Name = 'Import-Csv'; Export = { $measured | Export-Csv m.csv; Import-Csv m.csv | Export-CompressionReport r.html } }
            @{ Name = 'another culture'; Export = { Invoke-InCulture de-DE { $measured | Export-CompressionReport r.html } } }
            @{
                Name = 'a CSV from another culture'
                Export = { Invoke-InCulture de-DE { $measured | Export-Csv m.csv }; Import-Csv m.csv | Export-CompressionReport r.html }
            }
        ) {
            $measured | Export-CompressionReport live.html
            & $Export
            Get-Hash r.html | Should -Be (Get-Hash live.html)
        }

        It 'reports what is not a measurement, and writes the rest' {
            $errors = Get-Errors { 'text', (New-Row A NaN), (New-Row B -Bytes (-1)), $null, (New-Row C) | Export-CompressionReport r.html }
            $errors.FullyQualifiedErrorId -replace ',.*' | Should -Be (@('InvalidMeasurement') * 3)
            Get-Text (Read-Report) '//tbody/tr/th' | Should -Be 'C'
        }
    }

    Context 'the destination' {
        It 'is replaced only with -Force' {
            Set-Content r.html old
            { $measured | Export-CompressionReport r.html } | Should -Throw -ErrorId 'DestinationExists*'
            Get-Content r.html | Should -Be old
            $measured | Export-CompressionReport r.h* -Force
            Get-Text (Read-Report) '//tbody/tr' | Should -HaveCount 3
        }

        It 'is untouched by an empty pipeline, by -WhatIf and by a pipeline that fails' {
            Set-Content r.html old
            @() | Export-CompressionReport r.html -Force -WarningVariable warnings -WarningAction SilentlyContinue
            $measured | Export-CompressionReport r.html -Force -WhatIf
            { & { $measured; throw 'stop' } | Export-CompressionReport r.html -Force } | Should -Throw stop
            $warnings | Should -HaveCount 1
            Get-Content r.html | Should -Be old
            (Get-ChildItem -Force).Name | Should -Be 'app.log', 'r.html'
        }

        It 'is never a measured file' {
            $hash = Get-Hash $log
            (Get-Errors { $measured | Export-CompressionReport $log -Force }).FullyQualifiedErrorId | Should -BeLike 'DestinationExists*'
            Get-Hash $log | Should -Be $hash
        }

        It 'may have brackets in its name' {
            $measured | Export-CompressionReport 'a [1].html'
            $measured | Export-CompressionReport -LiteralPath 'é [2].html'
            Get-Hash 'a [1].html' | Should -Be (Get-Hash 'é [2].html')
        }

        It 'is refused as <Path>' -ForEach @(
            @{ Path = '.'; Id = 'DestinationExists*' }
            @{ Path = 'missing/r.html'; Id = 'PathNotFound*' }
            @{ Path = '*.html'; Id = 'PathNotFound*' }
        ) {
            { $measured | Export-CompressionReport $Path -Force } | Should -Throw -ErrorId $Id
        }
    }
}
