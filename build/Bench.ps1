#Requires -Version 7.6
<#
.SYNOPSIS
Measures every target beside its peer, and writes the figures into benchmarks/results/, docs/performance.md and
docs/papers.md.

.DESCRIPTION
It needs an idle machine and, for the group Large, 12 GB of disk. A missed target is a result; the task fails only where some
work could not be done or did not give its input back.
#>
param(
    # The folder with admin/, logs/, tables/, prose/, records/, admin-sizes.csv and peer-sizes.csv.
    [Parameter(Mandatory)] [string] $Corpus,

    # The groups to run. The stored results of the others stay as they are.
    [string[]] $Only,

    # Tries the benchmark itself, once and on small inputs. Its figures mean little, and stay out of the docs.
    [switch] $Quick
)

[string] $root = Split-Path $PSScriptRoot
[string[]] $libraryGroups = 'Sizes', 'Huffman', 'Classic', 'Records', 'Scaling', 'Papers'
[string[]] $known = $libraryGroups +
    'Cold', 'Files', 'Peers', 'Pipeline', 'Reading', 'Searching', 'Times', 'Templates', 'Archives', 'Objects', 'Startup',
    'Memory', 'Large'

# A list arrives as one string when the task is started from another shell.
[string[]] $wanted = $Only ? $Only -split ',' : $known
if ([string[]] $unknown = $wanted | Where-Object { $_ -notin $known }) {
    throw "There is no group '$($unknown[0])'. The groups are $($known -join ', ')."
}

$Corpus = (Resolve-Path -LiteralPath $Corpus).ProviderPath
foreach ($part in 'admin', 'logs', 'tables', 'prose', 'records', 'admin-sizes.csv', 'peer-sizes.csv') {
    if (-not (Test-Path -LiteralPath (Join-Path $Corpus $part))) {
        throw "'$Corpus' is not the corpus: it has no $part."
    }
}

& "$PSScriptRoot/Build.ps1" -Framework net8.0 -NoPrecompile:$Quick
Invoke-Compiler benchmarks

[string] $harness = Join-Path $root artifacts bin Benchmarks release TextCompression.Benchmarks.dll
[string] $work = Join-Path $root artifacts bench ($Quick ? 'quick' : 'full')
[string[]] $run = $root, $Corpus, "$Quick"
[string[]] $groups = $known | Where-Object { $_ -in $wanted }

# The corpus may not be the last run's.
Remove-Item "$([WildcardPattern]::Escape($work))/inputs/*" -Exclude gcide* -ErrorAction Ignore
[bool] $hasCrashed = $false
foreach ($group in $groups) {
    Write-Host $group
    [Diagnostics.Stopwatch] $clock = [Diagnostics.Stopwatch]::StartNew()
    try {
        if ($group -in $libraryGroups) {
            dotnet $harness $group @run
        }
        else {
            Invoke-CleanPowerShell ('-File', "$root/benchmarks/Cmdlets/Invoke-Group.ps1", $harness, $group + $run)
        }

        if ($LASTEXITCODE) {
            Write-Warning "$group ended early, so its stored results are from an earlier run."
            $hasCrashed = $true
            $groups = $groups -ne $group
        }
    }
    finally {
        Remove-Item -LiteralPath "$work/scratch" -Recurse -Force -ErrorAction Ignore
    }

    Write-Host "  $group took $([int] $clock.Elapsed.TotalSeconds) s"
}

dotnet $harness Publish @run @groups
exit [int]($hasCrashed -or $LASTEXITCODE)
