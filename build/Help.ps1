<#
.SYNOPSIS
Writes the files that Get-Help reads. The words come from docs/cmdlets, and the syntax from the built cmdlets.
#>
using namespace System.Management.Automation

$ErrorActionPreference = 'Stop'
[string] $root = Split-Path $PSScriptRoot
Import-Module "$PSScriptRoot/HelpPages.psm1"
[PSModuleInfo] $module = Import-Module "$root/TextCompression.psd1" -PassThru
$shared = Read-Page "$root/docs/cmdlets/shared-parameters.md"

function Format-Element([string] $Name, [string[]] $Text) {
    foreach ($one in $Text) {
        "<$Name>$([Security.SecurityElement]::Escape($one))</$Name>"
    }
}

function Format-Description([string[]] $Paragraphs) {
    "<maml:description>$(Format-Element maml:para $Paragraphs)</maml:description>"
}

function Format-Type([string] $Name) {
    "<dev:type>$(Format-Element maml:name $Name)</dev:type>"
}

# The words for each parameter: the page's own, or else those of a shared group that it links to.
function Get-ParameterText($Parameters) {
    [hashtable] $text = @{}
    $groups = $shared.Sections.Values.Where({ "shared-parameters.md#$($_.Title.Replace(' ', '-'))" -in $Parameters.Links })
    foreach ($section in (@($groups) + $Parameters).ForEach({ $_.Sections.Values })) {
        $text[$section.Title.TrimStart('-')] = $section.Paragraphs
    }

    $text
}

function Format-Parameter([CommandParameterInfo] $Parameter, [string[]] $Paragraphs) {
    [type] $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    [string[]] $values = $type.IsEnum ? $type.GetEnumNames() : $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues
    [string] $wildcards = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' globbing='$($wildcards.ToLower())'"
    "pipelineInput='$($Parameter.ValueFromPipeline ? 'true (ByValue)' : 'false')'"
    "position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$($Parameter.Aliases -join ', ')'>"
    Format-Element maml:name $Parameter.Name
    Format-Description $Paragraphs
    if ($values) {
        "<command:parameterValueGroup>$(Format-Element command:parameterValue $values)</command:parameterValueGroup>"
    }

    if ($type -ne [switch]) {
        "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>"
    }

    Format-Type $type.Name
    '</command:parameter>'
}

# The parameters that are not PowerShell's common ones, each once, with the positional ones first.
function Format-ParameterList([CommandParameterInfo[]] $Parameters, [hashtable] $Text) {
    $Parameters.Where({ $_.Name -notin [Cmdlet]::CommonParameters }) |
        Sort-Object -Unique { $_.Position -lt 0 }, Position, { -not ($_.IsMandatory -or $_.ValueFromPipeline) }, Name |
        ForEach-Object { Format-Parameter $_ $Text[$_.Name] }
}

function Format-Example($Example, [int] $Number) {
    '<command:example>'
    Format-Element maml:title "Example ${Number}: $($Example.Title)"
    Format-Element dev:code $Example.Code
    "<dev:remarks>$(Format-Element maml:para (@('') + $Example.Paragraphs))</dev:remarks>"
    '</command:example>'
}

function Format-Command([CmdletInfo] $Command, $Page) {
    [hashtable] $text = Get-ParameterText $Page.Sections['Parameters']
    [int] $number = 0
    '<command:command><command:details>'
    Format-Element command:name $Command.Name
    Format-Element command:verb $Command.Verb
    Format-Element command:noun $Command.Noun
    Format-Description $Page.Paragraphs
    '</command:details>'
    Format-Description $Page.Sections['Description'].Paragraphs
    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        '<command:syntaxItem>', (Format-Element maml:name $Command.Name)
        Format-ParameterList $set.Parameters $text
        '</command:syntaxItem>'
    }

    '</command:syntax><command:parameters>'
    Format-ParameterList $Command.ParameterSets.Parameters $text
    '</command:parameters><command:inputTypes>'
    foreach ($piped in $Command.ParameterSets.Parameters | Where-Object ValueFromPipeline | Select-Object -First 1) {
        "<command:inputType>$(Format-Type $piped.ParameterType)$(Format-Description "See -$($piped.Name).")</command:inputType>"
    }

    '</command:inputTypes><command:returnValues>'
    foreach ($output in $Page.Sections['Outputs'].Sections.Values) {
        "<command:returnValue>$(Format-Type $output.Title)$(Format-Description $output.Paragraphs)</command:returnValue>"
    }

    '</command:returnValues><command:examples>'
    $Page.Sections['Examples'].Sections.Values | ForEach-Object { Format-Example $_ (++$number) }
    '</command:examples><command:relatedLinks><maml:navigationLink>'
    Format-Element maml:linkText about_TextCompression
    '</maml:navigationLink></command:relatedLinks></command:command>'
}

function Format-Topic($Page) {
    'TOPIC', "    $($Page.Title)", ''
    $Page.Title = 'Short description'
    foreach ($section in @($Page) + $Page.Sections.Values) {
        $section.Title.ToUpperInvariant()
        foreach ($paragraph in $section.Paragraphs) {
            [regex]::Matches($paragraph, '\S.{0,74}(?= |$)').Value -replace '^', '    '
            ''
        }

        $section.Code | ForEach-Object { ($_ -replace '(?m)^', '        '), '' }
    }
}

[string] $schemas = 'http://schemas.microsoft.com/maml'
[xml] $help = @(
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10'"
    "xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    $module.ExportedCmdlets.Values | ForEach-Object { Format-Command $_ (Read-Page "$root/docs/cmdlets/$($_.Name).md") }
    '</helpItems>'
) -join "`n"

# Get-Help looks beside the manifest, wherever the assembly was loaded from, and falls back to en-US in every culture.
[string] $folder = [IO.Directory]::CreateDirectory("$root/en-US").FullName
$help.Save("$folder/TextCompression.Module.dll-Help.xml")
Format-Topic (Read-Page "$root/docs/cmdlets/README.md") |
    Set-Content -LiteralPath "$folder/about_TextCompression.help.txt" -Encoding utf8BOM
