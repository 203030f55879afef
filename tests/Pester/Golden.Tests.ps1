BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $golden = Join-Path $Root tests Golden
}

Describe 'The public surface' {
    BeforeAll {
        $listed = Get-Content -LiteralPath "$golden/surface.txt"
        $present = & "$PSScriptRoot/Get-Surface.ps1"
    }

    It 'has lost nothing that is listed' {
        $listed | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty
    }

    It 'is all listed' {
        $present | Where-Object { $_ -cnotin $listed } | Should -BeNullOrEmpty -Because 'build.ps1 Golden lists what is new'
    }
}

Describe 'What version 1.0 wrote on Arm64' {
    It 'opens with no option' {
        Get-CompressedContent "$golden/Arm64/smallest.tcz" | Should -Be (Get-Content "$golden/Texts/service.log")
    }

    It 'needs -WrittenOnArm64 as records, and says so' {
        $records = Get-Content "$golden/Arm64/events.records"
        $records | Expand-Text -PerRecord -Method ContextMixing -WrittenOnArm64 | Should -Be (Get-Content "$golden/Texts/events.jsonl")
        "$(Get-Errors { $records | Expand-Text -PerRecord -Method ContextMixing })" | Should -BeLike '*add -WrittenOnArm64*'
    }
}

Describe 'A golden file that records its encoding' {
    It 'gives its text in <_>' -ForEach ('utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be' | ForEach-Object { $_, "$_-bom" }) {
        Expand-Text -InputObject ([IO.File]::ReadAllBytes("$golden/Encodings/$_.tcz")) |
            Should -BeExactly ([IO.File]::ReadAllText("$golden/Texts/utf8.txt"))
    }

    It 'gives each appended part in its own' {
        $text = [IO.File]::ReadAllText("$golden/Texts/utf8.txt")
        Get-CompressedContent -LiteralPath "$golden/Parts/Encodings.tcz" -Raw |
            Should -BeExactly "${text}F`u{E4}hre 7, caf`u{E9}`r`nsecond line`nthird`r`u{20AC} 5`n$text"
    }
}
