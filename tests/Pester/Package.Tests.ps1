BeforeAll {
    . "$PSScriptRoot/Support.ps1"
}

Describe 'What is shipped' {
    It 'has a valid manifest that lists the cmdlets by name' {
        $listed = Invoke-CleanPowerShell '-Command', "(Test-ModuleManifest '$Manifest' -ErrorAction Stop).ExportedCmdlets.Keys"
        $listed | Should -HaveCount 16
        $listed | Should -Be (Get-Command -Module TextCompression).Name
    }

    It 'names the PowerShell that it needs, which is later for PowerShell 7 than for Windows PowerShell' {
        $text = Get-Content -Raw -LiteralPath $Manifest
        'Core', 'Desktop' | ForEach-Object { (Invoke-Expression $text.Replace('$PSEdition', "'$_'")).PowerShellVersion } |
            Should -Be '7.4', '5.1'
    }

    It 'loads by itself from a folder on the module path' -Tag Process {
        Copy-Module "$TestDrive/my modules/TextCompression/1.1.0"
        $text, $folder = Invoke-CleanPowerShell '-Command', "`$env:PSModulePath = '$TestDrive/my modules'
            'hello' | Compress-Text | Expand-Text; (Get-Module TextCompression).ModuleBase"
        $text | Should -BeExactly hello
        $folder | Should -BeLike '*my modules*'
    }

    It 'has a notice for each library of others' {
        $libraries = (Get-ChildItem -LiteralPath "$Root/bin" -Recurse -Filter *.dll).Name -notlike 'TextCompression.*'
        $libraries | Should -Not -BeNullOrEmpty
        $libraries | Should -BeIn (Get-Content -LiteralPath "$Root/THIRD-PARTY-NOTICES")
    }
}

# Only Linux takes all of a user's folders from the environment, so elsewhere this would change the real ones.
Describe 'A module from a fresh checkout that is then deleted' -Tag Process, Linux {
    BeforeAll {
        # Runs a new PowerShell as a user whose home is in the test drive. Only the .NET SDK keeps its caches.
        function Invoke-AsUser([string] $Name, [string[]] $Argument) {
            # Install-PSResource keeps modules below HOME, and its repositories in XDG_DATA_HOME only if that exists.
            $folder = "$TestDrive/$Name"
            $data = [IO.Directory]::CreateDirectory("$folder/.local/share").FullName
            $variables = "HOME=$folder", "XDG_DATA_HOME=$data", "XDG_CACHE_HOME=$folder/.cache",
                "XDG_CONFIG_HOME=$folder/.config"
            env --unset=PSModulePath @variables "DOTNET_CLI_HOME=$($env:DOTNET_CLI_HOME ?? $HOME)" (Get-PowerShellCommand) @Argument
            if ($LASTEXITCODE) {
                throw "'$Argument' failed with exit code $LASTEXITCODE."
            }
        }

        $checkout = [IO.Directory]::CreateDirectory("$TestDrive/fresh checkout").FullName
        Get-ChildItem -LiteralPath $Root -Force | Where-Object Name -NotIn '.git', 'artifacts', 'bin', 'en-US' |
            Copy-Item -Destination $checkout -Recurse
        $stale = New-Item -Force "$TestDrive/by Install/.local/share/powershell/Modules/TextCompression/1.1.0/bin/Stale.dll"

        Invoke-AsUser 'by Install' '-File', "$checkout/build.ps1", 'Install', '-NoPrecompile'
        Invoke-AsUser packer '-File', "$checkout/build.ps1", 'Package', '-NoPrecompile', '-DestinationPath', "$TestDrive/my feed"
        Remove-Item -LiteralPath $checkout -Recurse -Force
        Invoke-AsUser 'by Package' '-Command', "
            `$ErrorActionPreference = 'Stop'
            Register-PSResourceRepository Local -Uri '$TestDrive/my feed' -Trusted
            Install-PSResource TextCompression -Repository Local -Quiet"
    }

    It 'loads by itself and has its help, when it was installed <_>' -ForEach 'by Install', 'by Package' {
        $text, $folder, $synopsis, $topic = Invoke-AsUser $_ '-Command', "
            'hello' | Compress-Text | Expand-Text
            (Get-Module TextCompression).ModuleBase
            (Get-Help Expand-Text).Synopsis
            (Get-Help about_TextCompression).Name"
        $text | Should -BeExactly hello
        $folder | Should -BeLike "$TestDrive/$_/*"
        $synopsis | Should -BeLike 'Expands *'
        $topic | Should -Be about_TextCompression
        foreach ($name in 'LICENSE', 'THIRD-PARTY-NOTICES', 'bin/netstandard2.0/TextCompression.Module.dll') {
            "$folder/$name" | Should -Exist
        }
    }

    It 'registers its repository in the test drive' {
        "$TestDrive/by Package/.local/share/PSResourceGet/PSResourceRepository.xml" | Should -Exist
    }

    It 'keeps nothing of an earlier installation' {
        $stale.DirectoryName | Should -Exist
        $stale.FullName | Should -Not -Exist
    }
}
