<#
.SYNOPSIS
Shows the module at work on one file. Everything that it writes goes into a temporary folder.
#>
param([string] $Path)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../TextCompression.psd1"

function Write-SampleLog([string] $Path) {
    [Random] $random = [Random]::new(1)
    [datetime] $time = '2026-01-05 08:00'
    [string[]] $routes = 'GET /api/orders', 'GET /api/customers', 'POST /api/orders', 'GET /health'
    1..3000 | ForEach-Object {
        $time = $time.AddMilliseconds($random.Next(900))
        '{0:yyyy-MM-dd HH:mm:ss.fff} INFO request {1} from 10.0.{2}.{3}: {4} answered {5} in {6} ms' -f $time, (48000 + $_),
            $random.Next(3), $random.Next(2, 40), $routes[$random.Next(4)], ($random.Next(30) ? 200 : 503), $random.Next(4, 90)
    } | Set-Content -LiteralPath $Path
}

[IO.DirectoryInfo] $scratch = [IO.Directory]::CreateTempSubdirectory('TextCompression')
try {
    if (-not $Path) {
        $Path = Join-Path $scratch sample.log
        Write-SampleLog $Path
    }

    Write-Host "Compress-Text $(Split-Path -Leaf $Path)"
    Compress-Text -LiteralPath $Path -DestinationPath $scratch -OutVariable compressed | Out-Host

    Write-Host "Expand-Text $(Split-Path -Leaf $compressed.Path)"
    [IO.FileInfo] $copy = $compressed | Expand-Text -DestinationPath (Join-Path $scratch expanded)
    if ((Get-FileHash -LiteralPath $copy).Hash -ne (Get-FileHash -LiteralPath $Path).Hash) {
        throw 'The expanded file differs from the original.'
    }

    Write-Host "`n$($copy.Length) bytes came back, with the original's SHA-256.`n"
    Write-Host "Measure-Compression $(Split-Path -Leaf $Path) | Sort-Object Ratio"
    Measure-Compression -LiteralPath $Path | Sort-Object Ratio | Out-Host
}
finally {
    $scratch.Delete($true)
}
