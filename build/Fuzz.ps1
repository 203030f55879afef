<#
.SYNOPSIS
Fuzzes the readers and decoders with SharpFuzz and AFL++, one target after another, and fails if it finds anything.

.DESCRIPTION
It needs Linux and afl-fuzz. Each target starts from the golden files, and leaves its findings in artifacts/fuzz/<target>.

.EXAMPLE
./build.ps1 Fuzz -Target Columns, Tables -Minutes 10

.EXAMPLE
./build.ps1 Fuzz -Target Columns* -Minutes 20
#>
param(
    # The targets to run, with wildcards; all by default.
    [string[]] $Target = '*',

    # How long to run each of them.
    [double] $Minutes = 4
)

[string] $root = Split-Path $PSScriptRoot
[string] $work = Join-Path $root artifacts fuzz
[string] $plain = Join-Path $work plain TextCompression.Fuzz.dll
[string] $instrumented = Join-Path $work instrumented TextCompression.Fuzz.dll

# These let AFL++ run a .NET program, on a machine that is shared and has not been set up for it.
[string[]] $switches = 'AFL_SKIP_BIN_CHECK=1', 'AFL_MAP_SIZE=65536', 'AFL_NO_UI=1', 'AFL_NO_AFFINITY=1', 'AFL_SKIP_CPUFREQ=1',
    'AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1', 'AFL_FAST_CAL=1', 'AFL_DISABLE_TRIM=1'

function Build-Fuzzer {
    Invoke-Compiler tests/Fuzz
    foreach ($folder in Split-Path $plain, $instrumented) {
        Remove-Item -LiteralPath $folder -Recurse -ErrorAction Ignore
        Copy-Item -LiteralPath "$root/artifacts/bin/Fuzz/release" -Destination $folder -Recurse
    }

    Invoke-DotNet dnx --yes SharpFuzz.CommandLine@2.3.0 (Join-Path $work instrumented TextCompression.Codecs.dll)
}

function Invoke-Fuzzer([string] $Name) {
    [string] $folder = Join-Path $work $Name
    Remove-Item -LiteralPath $folder -Recurse -ErrorAction Ignore
    Invoke-DotNet $plain seed $Name "$root/tests/Golden" "$folder/seeds"

    # AFL++ passes over a seed that fails, so the seeds are tried here.
    Invoke-DotNet $plain replay $Name @((Get-ChildItem -LiteralPath "$folder/seeds").FullName) | Out-Host
    env @switches afl-fuzz -i "$folder/seeds" -o $folder -t 10000 -G 65536 -V ([int](60 * $Minutes)) `
        -- dotnet $instrumented fuzz $Name *> "$folder/afl.log"
    if ($LASTEXITCODE) {
        throw "afl-fuzz failed with exit code $LASTEXITCODE. See $folder/afl.log."
    }

    [hashtable] $stats = Get-Content -Raw -LiteralPath "$folder/default/fuzzer_stats" | ConvertFrom-StringData -Delimiter ':'
    [pscustomobject]@{
        Target = $Name
        Seconds = [int] $stats.run_time
        Executions = [long] $stats.execs_done
        Edges = [int] $stats.edges_found
        Findings = [int] $stats.saved_crashes + [int] $stats.saved_hangs
    }
}

if (-not (Get-Command afl-fuzz -ErrorAction Ignore)) {
    throw 'Fuzzing needs AFL++. On Debian: apt install afl++'
}

Build-Fuzzer
[string[]] $all = Invoke-DotNet $plain list
[string[]] $names = foreach ($pattern in $Target -split ',') {
    $all -like $pattern ? $all -like $pattern : $(throw "No target matches '$pattern'. The targets are $($all -join ', ').")
}

$names | ForEach-Object { Invoke-Fuzzer $_ } -OutVariable results | Format-Table -AutoSize
if ($results.Findings -gt 0) {
    throw "See the crashes and hangs in $work/<target>/default. To repeat one: dotnet $plain replay <target> <file>"
}
