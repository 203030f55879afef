# Reads the pages in docs/cmdlets, which keep to headings, paragraphs, lists, tables and fenced code.
Set-StrictMode -Version 3

class Section {
    [string] $Title
    [Collections.Generic.List[string]] $Paragraphs = @()
    [Collections.Generic.List[string]] $Code = @()

    # Where its links lead.
    [Collections.Generic.List[string]] $Links = @()
    [Collections.Specialized.OrderedDictionary] $Sections = [ordered]@{}
}

function ConvertTo-PlainText([string] $Markdown) {
    $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`' -replace '\s*\n\s*', ' '
}

# A console has no room for a table's columns, so each row below the heading becomes a paragraph.
function ConvertTo-Paragraph([string] $Markdown) {
    [string[]] $parts = $Markdown.StartsWith('|') ?
        ($Markdown.Trim() -split '\n' | Select-Object -Skip 2) -replace '^\|', '-' -replace ' \|$' -replace ' \| ', ': ' :
        ($Markdown -split '\n(?=- )')
    $parts | ForEach-Object { ConvertTo-PlainText $_ }
}

# A page as the section of its title, with the sections of the lower headings nested in it.
function Read-Page([string] $Path) {
    [hashtable] $open = @{ 0 = [Section]::new() }
    [Section] $current = $open[0]
    [regex] $codeOrParagraph = '(?ms)^```\w*\n(?<code>.*?)\n```$|^\S.*?(?=\n\n|\n?\z)'
    foreach ($block in $codeOrParagraph.Matches([IO.File]::ReadAllText($Path))) {
        if ($block.Value -match '^(#+) (.+)$') {
            $current = $open[$Matches[1].Length] = [Section]@{ Title = ConvertTo-PlainText $Matches[2] }
            $open[$Matches[1].Length - 1].Sections.Add($current.Title, $current)
        }
        elseif ($block.Groups['code'].Success) {
            $current.Code.Add($block.Groups['code'].Value)
        }
        else {
            $current.Paragraphs.AddRange([string[]](ConvertTo-Paragraph $block.Value))
            [regex]::Matches($block.Value, '(?<=\]\()[^)]+') | ForEach-Object { $current.Links.Add($_.Value) }
        }
    }

    $open[1]
}

Export-ModuleMember Read-Page
