<#
.SYNOPSIS
Lists all that a script or a program can depend on, one fact a line, so that an addition never changes an old line.
#>
[string] $root = Split-Path (Split-Path $PSScriptRoot)
Import-Module "$root/TextCompression.psd1"

function Get-TypeName([type] $Type) {
    "$($Type.ToString())" -replace '`\d+' -replace '\bSystem\.([A-Za-z]+\.)*'
}

function Get-CmdletFact([Management.Automation.CmdletInfo] $Cmdlet) {
    "cmdlet $Cmdlet"
    $Cmdlet.OutputType | ForEach-Object { "cmdlet $Cmdlet emits $(Get-TypeName $_.Type)" }
    [string[]] $common = [Management.Automation.Cmdlet]::CommonParameters
    foreach ($parameter in $Cmdlet.Parameters.Values | Where-Object Name -NotIn $common) {
        [string] $name = "parameter $Cmdlet -$($parameter.Name)"
        [object[]] $uses = $parameter.ParameterSets.Values
        "$name is $(Get-TypeName $parameter.ParameterType)"
        $parameter.Aliases | ForEach-Object { "$name has the alias $_" }
        $uses | Where-Object Position -GE 0 | ForEach-Object { "$name has the position $($_.Position)" }
        if ($uses.ValueFromPipeline -contains $true) { "$name takes the pipeline" }
        if ($uses.ValueFromPipelineByPropertyName -contains $true) { "$name takes the pipeline by name" }
        if ($uses.IsMandatory -contains $false) { "$name is optional" }
    }
}

function Get-TypeFact([type] $Type) {
    "type $($Type.FullName)"
    if ($Type.IsSubclassOf([Management.Automation.Cmdlet])) {
        return
    }

    foreach ($member in $Type.GetMembers().Where{ $_.DeclaringType.Assembly -eq $Type.Assembly -and -not $_.IsSpecialName }) {
        [string] $name = "$($Type.Name).$($member.Name)"
        switch ($member.MemberType) {
            Property { "property $name is $(Get-TypeName $member.PropertyType)" }
            Field { "constant $name is $($member.GetRawConstantValue())" }
            Method {
                [string] $arguments = $member.GetParameters().ForEach{ "$(Get-TypeName $_.ParameterType) $($_.Name)" } -join ', '
                "method $name($arguments) gives $(Get-TypeName $member.ReturnType)"
            }
        }
    }
}

[object[]] $cmdlets = Get-Command -Module TextCompression -CommandType Cmdlet
[Reflection.Assembly] $library = (Get-Command Compress-Text).Parameters.CompressionLevel.ParameterType.Assembly
@(
    $cmdlets | ForEach-Object { Get-CmdletFact $_ }
    $cmdlets[0].ImplementingType.Assembly.ExportedTypes + $library.ExportedTypes | ForEach-Object { Get-TypeFact $_ }
    foreach ($method in Get-CompressionMethod) {
        "-Method $($method.Name)"
        $method.Options | ForEach-Object { "-Method $($method.Name) -Option $($_.Name)" }
    }

    $library.GetType('TextCompression.Codecs.CompressionError').GetEnumNames() | ForEach-Object { "error $_" }

    # The module's own error ids are in no list. Each stands before its category.
    Get-ChildItem -LiteralPath "$root/src/Module" -Recurse -Filter *.cs | Get-Content -Raw |
        ForEach-Object { [regex]::Matches($_, '"(\w+)",\s+ErrorCategory\.') } | ForEach-Object { "error $($_.Groups[1])" }
) | Select-Object -Unique
