# Dot-sourced after Support.ps1 by the tests that start other processes or threads.

# Slow enough in both directions for a test to step in while it works on a megabyte.
$SlowMethod = @('AdaptiveHuffman') * 3 -join '+'

function Test-Root {
    $IsLinux -and (id -u) -eq 0
}

# Starts a command line in the current location, with its input and output piped to the test.
function Start-Program([string[]] $Command) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0])
    $Command | Select-Object -Skip 1 | ForEach-Object { $start.ArgumentList.Add($_) }
    $start.WorkingDirectory = $PWD.ProviderPath
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    [Diagnostics.Process]::Start($start)
}

function Stop-Program([Diagnostics.Process] $Process) {
    if ($Process) {
        $Process.Kill()
        $Process.WaitForExit()
    }
}

# Starts a script in a new PowerShell that has the module loaded and stops at any error.
function Start-Script([string] $Script, [string[]] $Command = (Get-PowerShellCommand), [string] $Module = $Manifest) {
    $start = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'Ignore'; Import-Module '$($Module.Replace("'", "''"))'"
    Start-Program ($Command + '-Command', "$start; $Script")
}

# The next line that a process prints.
function Read-Line([Diagnostics.Process] $Process) {
    $line = $Process.StandardOutput.ReadLineAsync()
    if (-not $line.Wait([timespan]::FromMinutes(2)) -or $null -eq $line.Result) {
        throw 'The process ended or hung before it printed its line.'
    }

    $line.Result
}

# Runs commands in one new PowerShell, and returns the id and message of each one's errors and warnings as a line.
function Get-ErrorsElsewhere([string[]] $Line, [string[]] $Command = (Get-PowerShellCommand), [string] $Module = $Manifest) {
    $process = Start-Script -Command $Command -Module $Module {
        $ErrorActionPreference = 'Continue'
        while ($line = [Console]::ReadLine()) {
            $words = Invoke-Expression "$line 2>&1 3>&1" | ForEach-Object {
                if ($_ -is [Management.Automation.ErrorRecord]) { $_.FullyQualifiedErrorId.Split(',')[0], $_.Exception.Message }
                if ($_ -is [Management.Automation.WarningRecord]) { 'Warning', $_.Message }
            }
            [Console]::WriteLine("$words")
        }
    }
    try {
        $Line | ForEach-Object { $process.StandardInput.WriteLine($_); Read-Line $process }
    }
    finally {
        $process.StandardInput.Close()
        if (-not $process.WaitForExit(10000)) { Stop-Program $process }
    }
}

# The start of a command line under which no file can grow past a size. A write past it fails, or with -Fatal kills the process.
function Get-SizeLimitPrefix([int] $Bytes, [switch] $Fatal) {
    # The runtime maps its compiled code through a large file unless it is told not to.
    'env', ($Fatal ? '--default-signal=XFSZ' : '--ignore-signal=XFSZ'), 'DOTNET_EnableWriteXorExecute=0'
    'prlimit', "--fsize=$Bytes", '--core=0'
}

# Writes lines of Base64, which shrink by only a quarter, so that writing their output takes a share of the time.
function New-NoiseFile($Name, [int] $Bytes, $Seed = 1) {
    $noise = [byte[]]::new($Bytes)
    [Random]::new($Seed).NextBytes($noise)
    [IO.File]::WriteAllText((Join-Path $PWD.ProviderPath $Name), [Convert]::ToBase64String($noise, 'InsertLineBreaks') + "`n")
}

function Get-Text($Path) {
    [IO.File]::ReadAllText((Join-Path $PWD.ProviderPath $Path))
}

# Compares exactly, and does not print megabytes when it fails.
function Assert-SameText([string] $Actual, [string] $Expected) {
    [string]::Equals($Actual, $Expected, 'Ordinal') |
        Should -BeTrue -Because "$($Actual.Length) characters should be the $($Expected.Length) that went in"
}

# Runs a command on another thread, runs $Meddle once its temporary file is there, and returns the command's errors.
function Invoke-Meddled([string] $Command, [scriptblock] $Meddle) {
    $shell = [powershell]::Create()
    try {
        $shell.AddCommand('Import-Module').AddArgument($Manifest).Invoke()
        $shell.Commands.Clear()
        $null = $shell.Runspace.SessionStateProxy.Path.SetLocation([WildcardPattern]::Escape($PWD.ProviderPath))
        $run = $shell.AddScript($Command).BeginInvoke()
        while (-not ($temporary = [IO.Directory]::GetFiles($PWD.ProviderPath, '.tcz-*.tmp'))) {
            if ($run.AsyncWaitHandle.WaitOne(1)) {
                throw "'$Command' ended before it could be disturbed. $($shell.Streams.Error)"
            }
        }

        $null = & $Meddle $temporary[0]
        $null = $shell.EndInvoke($run)
        $shell.Streams.Error
    }
    finally {
        $shell.Dispose()
    }
}
