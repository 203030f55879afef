# Dot-sourced after Support.ps1 by the tests of objects.

# Values as one text that shows their types, the order of their properties and the kinds of their dates.
function Show-Values([object[]] $Values) {
    [Management.Automation.PSSerializer]::Serialize($Values, 20)
}

# Writes a text exactly, and returns the file's name.
function New-TextFile([string] $Text, [string] $Name = 'data', [Text.Encoding] $Encoding = [Text.UTF8Encoding]::new($false)) {
    [IO.File]::WriteAllText("$($PWD.ProviderPath)/$Name", $Text, $Encoding)
    $Name
}

# Objects, warnings and errors in their order, each as a short text.
function Get-Outcome([scriptblock] $Script) {
    $ErrorActionPreference = 'Continue'
    & $Script 2>&1 3>&1 | ForEach-Object {
        $_ -is [Management.Automation.ErrorRecord] ? "$($_.FullyQualifiedErrorId.Split(',')[0]) $($_ -replace '^.*?: ')" :
        $_ -is [Management.Automation.WarningRecord] ? "Warning $($_ -replace '^.*?: ')" :
        (ConvertTo-Json $_ -Compress -Depth 9).Replace('"', '')
    }
}

function Assert-Outcome([scriptblock] $Script, [string[]] $Like) {
    [string[]] $outcome = @(Get-Outcome $Script)
    $outcome.Count | Should -Be $Like.Count -Because "it gave $outcome"
    for ($index = 0; $index -lt $Like.Count; $index++) {
        $outcome[$index] | Should -BeLikeExactly $Like[$index]
    }
}
