#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tries, tests, measures and installs TextCompression.

.DESCRIPTION
Each task is the script of that name in build/, which describes its own parameters. They follow the task's name here.

.EXAMPLE
dotnet dnx -y PowerShell -- ./build.ps1 Run -Path app.log
#>
param(
    [ValidateSet('Build', 'Run', 'Test', 'Lint', 'Bench', 'Package', 'Install', 'Fuzz', 'Golden', 'Tables')]
    [string] $Task = 'Build'
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/build/Tools.psm1" -Force
& "$PSScriptRoot/build/$Task.ps1" @args
