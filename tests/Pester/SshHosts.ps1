# Real SSH hosts on loopback. Their keys and all settings, the client's too, lie in one temporary folder.
# Dot-sourced after Processes.ps1.
$SshServer = '/usr/sbin/sshd'
$CanServeSsh = $IsLinux -and (Test-Path $SshServer) -and (Get-Command ssh -CommandType Application -ErrorAction Ignore)

function Skip-UnlessSsh {
    if (-not $CanServeSsh) {
        Set-ItResult -Skipped -Because 'it needs Linux with openssh-server'
    }
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}

function Write-Launcher([string] $Path, [string[]] $Command) {
    $words = $Command | ForEach-Object { "'$($_.Replace("'", "'\''"))'" }
    Set-Content -LiteralPath $Path '#!/bin/sh', "exec $words `"`$@`""
    chmod 700 $Path
}

# Starts a server for each name, whose sessions begin in the folder of that name and load the module by its name.
# Until Stop-SshHosts, ssh reaches these hosts and no other.
function Start-SshHosts([string[]] $Name) {
    $folder = [IO.Directory]::CreateTempSubdirectory('tcz-ssh-').FullName
    $script:SshHosts = @{ Folder = $folder; Servers = @(); Path = $env:PATH }
    $null = New-Item -ItemType Directory "$folder/bin", "$folder/modules"
    $null = [IO.Directory]::CreateSymbolicLink("$folder/modules/TextCompression", $Root)
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$folder/$_" }
    Set-Content "$folder/known_hosts" "loopback $(Get-Content "$folder/host.pub")"
    if (Test-Root) {
        # Under root, sshd insists on this empty folder, which its service would have made.
        $null = New-Item -ItemType Directory /run/sshd -Force
    }

    $ports = foreach ($each in $Name) { "Host $each", "Port $(Start-SshServer $folder $each)" }
    Set-Content "$folder/ssh_config" @(
        $ports
        'Host *', 'HostName 127.0.0.1', 'HostKeyAlias loopback', 'BatchMode yes', 'StrictHostKeyChecking yes'
        "UserKnownHostsFile $folder/known_hosts", 'GlobalKnownHostsFile none'
        "IdentityFile $folder/user", 'IdentitiesOnly yes', 'IdentityAgent none'
    )

    # PowerShell has no parameter for another configuration file, and takes ssh from the path.
    Write-Launcher "$folder/bin/ssh" (Get-Command ssh -CommandType Application)[0].Source, -F, "$folder/ssh_config"
    $env:PATH = "$folder/bin:$env:PATH"
    $folder
}

function Start-SshServer([string] $Folder, [string] $Name) {
    $place = (New-Item -ItemType Directory "$Folder/$Name").FullName
    $port = Get-FreePort
    $inherited = Get-ChildItem env:DOTNET_*, env:TEXTCOMPRESSION_* | ForEach-Object { "$($_.Name)=$($_.Value)" }
    Write-Launcher "$place.sh" @(
        'env', "--chdir=$place", "HOME=$place", "PSModulePath=$Folder/modules", 'POWERSHELL_TELEMETRY_OPTOUT=1'
        $inherited
        Get-PowerShellCommand
        '-SSHServerMode'
    )
    Set-Content "$place.config" @(
        "ListenAddress 127.0.0.1:$port", "HostKey $Folder/host", "AuthorizedKeysFile $Folder/user.pub", 'PidFile none'
        'AuthenticationMethods publickey', 'StrictModes no', 'PermitUserRC no', 'DisableForwarding yes'
        "Subsystem powershell $place.sh"
    )

    $server = Start-Program $SshServer, -D, -f, "$place.config", -E, "$place.log"
    $SshHosts.Servers += $server
    $clock = [Diagnostics.Stopwatch]::StartNew()
    while ("$(Get-Content "$place.log" -ErrorAction Ignore)" -notlike '*listening on*') {
        if ($server.WaitForExit(10) -or $clock.Elapsed.TotalSeconds -gt 60) {
            throw "sshd did not start: $(Get-Content "$place.log")"
        }
    }

    $port
}

function Stop-SshHosts {
    if ($SshHosts) {
        Get-PSSession | Where-Object Transport -EQ SSH | Remove-PSSession
        $SshHosts.Servers | ForEach-Object { Stop-Program $_ }
        $env:PATH = $SshHosts.Path

        # The link goes first, so that nothing can follow it into the checkout.
        [IO.File]::Delete("$($SshHosts.Folder)/modules/TextCompression")
        [IO.Directory]::Delete($SshHosts.Folder, $true)
        $script:SshHosts = $null
    }
}
