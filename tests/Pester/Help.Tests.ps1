BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Examples.ps1"
    $cmdlets = (Get-Command -Module TextCompression).Name
    $examples = foreach ($name in $cmdlets) {
        (Get-Help $name).examples.example | ForEach-Object { @{ Place = "$name, $($_.title)"; Code = $_.code } }
    }

    $examples += 'docs/cmdlets/README.md', 'docs/methods.md' | ForEach-Object { Get-CodeBlock $_ }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Examples.ps1"
    $files = New-ExampleFolder

    function Enter-ExampleFolder {
        Copy-Item "$files/*" (Enter-NewFolder) -Recurse
    }

    function Get-Words($Paragraphs) {
        $Paragraphs.Text -join ' '
    }
}
AfterAll { Set-Location $Root }

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll {
        $command = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'has a synopsis, a description and at least two examples' {
        $help.Synopsis | Should -Match '^\w+ .*\.$'
        Get-Words $help.description | Should -Not -BeNullOrEmpty
        @($help.examples.example | Where-Object code -Match $command.Name).Count | Should -BeGreaterOrEqual 2
    }

    It 'describes every parameter' {
        $described = $help.parameters.parameter | Where-Object { Get-Words $_.description }
        $described.name | Sort-Object | Should -Be ($command.Parameters.Keys |
            Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object)
        @($help.syntax.syntaxItem).Count | Should -Be $command.ParameterSets.Count
    }

    It 'has a page that describes no parameter which is gone' {
        (Select-String '^### -(\w+)' -LiteralPath "$Root/docs/cmdlets/$command.md").Matches |
            ForEach-Object { $_.Groups[1].Value } | Should -BeIn $command.Parameters.Keys
    }

    It 'describes every output, and the properties of our own types' {
        $help.returnValues.returnValue.type.name | Should -Be $command.OutputType.Name
        $words = Get-Words $help.returnValues.returnValue.description
        foreach ($type in $command.OutputType.Type | Where-Object Namespace -EQ TextCompression) {
            $type.GetProperties().Name | Where-Object { $words -cnotmatch "\b$_\b" } | Should -BeNullOrEmpty
        }
    }
}

Describe 'The help' {
    It 'takes positions, types and wildcards from the cmdlets' {
        $path = Get-Help Select-CompressedText -Parameter Path
        $path.position, $path.type.name, $path.required, $path.globbing | Should -Be '1', 'String[]', 'true', 'true'
    }

    It 'has a topic that names every cmdlet' {
        $topic = Get-Help about_TextCompression | Out-String
        Get-Command -Module TextCompression | Where-Object { -not $topic.Contains("- $($_.Name): ") } | Should -BeNullOrEmpty
    }

    It 'says what a record lacks, in <_>' -ForEach 'about_TextCompression', 'Compress-Text', 'Expand-Text', 'New-CodeTable' {
        (Get-Help $_ -Full | Out-String) -replace '\s+', ' ' | Should -Match 'record has no checksum and no table id'
    }
}

Describe 'An example' {
    It 'runs cleanly: <Place>' -ForEach $examples {
        Enter-ExampleFolder
        Get-Complaint $Code | Should -BeNullOrEmpty
    }

    It 'runs cleanly after those before it in the README' {
        $blocks = Get-CodeBlock README.md
        $blocks | Should -Not -BeNullOrEmpty
        Enter-ExampleFolder
        Get-Complaint $blocks.Code | Should -BeNullOrEmpty
    }

    It 'is caught when it <Name>' -ForEach @(
        @{ Name = 'fails'; Code = 'Compress-Text missing.log' }
        @{ Name = 'warns'; Code = 'Compress-Text app.log app.gz -Method Zstd' }
    ) {
        Enter-ExampleFolder
        Get-Complaint $Code | Should -Not -BeNullOrEmpty
    }
}
