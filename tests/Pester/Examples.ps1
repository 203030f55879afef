# Dot-sourced after Support.ps1 by the tests that run the examples in the help and the docs.

# The PowerShell blocks of a Markdown file, given by its path in the repository.
function Get-CodeBlock([string] $Path) {
    $text = [IO.File]::ReadAllText("$Root/$Path")
    foreach ($block in [regex]::Matches($text, '(?ms)^ *```powershell\n(.*?)^ *```')) {
        @{ Place = "${Path}:$($text.Substring(0, $block.Index).Split("`n").Count)"; Code = $block.Groups[1].Value }
    }
}

# Runs pieces of code in one scope, formats their output as a console would, and returns their errors and warnings.
function Get-Complaint([string[]] $Code) {
    $ErrorActionPreference = 'Continue'
    foreach ($piece in $Code) {
        $output = . ([scriptblock]::Create($piece)) *>&1
        $output | Where-Object { $_ -is [Management.Automation.ErrorRecord] -or $_ -is [Management.Automation.WarningRecord] }
        $null = $output | Out-String
    }
}

# Makes a folder with the files that the examples name, and returns its path.
function New-ExampleFolder {
    $folder = Enter-NewFolder
    $null = New-Item -ItemType Directory logs, archive, out
    $seed = 0
    foreach ($name in 'app.log', 'logs/app.log', 'logs/web.log', 'logs/old.log') {
        (New-LogLines -Seed (++$seed)) -replace 'INFO(.* 8\d\d ms)', 'ERROR$1: timeout' -replace 'INFO(.* 7\d\d ms)', 'WARN$1' |
            Set-Content $name
    }

    (Get-Item logs/old.log).LastWriteTime = (Get-Date).AddDays(-40)
    $rows = 1..200 | ForEach-Object { [pscustomobject]@{ Id = $_; Name = "item $($_ % 17)"; Price = $_ * 37 % 1000 / 10 } }
    $rows | Export-Csv data.csv
    $rows | ForEach-Object { $_ | ConvertTo-Json -Compress } | Set-Content data.json
    $rows | ForEach-Object { "https://example.com/shop/$($_.Name.Replace(' ', '/'))?page=$($_.Id)" } | Set-Content urls.txt
    'sample.txt', 'book.txt', 'report.txt' |
        ForEach-Object { Copy-Item -LiteralPath "$Root/docs/cmdlets/shared-parameters.md" $_ }
    $null = Compress-Text logs/app.log archive
    $null = Compress-Text logs/web.log archive -Method GZip
    [IO.Compression.ZipFile]::CreateFromDirectory("$folder/logs", "$folder/archive/logs.zip")
    $folder
}
