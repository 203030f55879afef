# Reading and searching compressed files, against PowerShell's own cmdlets on the plain one.
[long] $bytes = Get-Length $Mix
[string] $word = $Data.RareWord()
[string[]] $lines = Get-Content -LiteralPath $Mix
'mix.tcz', 'mix.gz', 'mix.zst' | ForEach-Object { $null = Compress-Text -LiteralPath $Mix -DestinationPath $_ }

foreach ($file in 'mix.tcz', 'mix.gz') {
    $Bench.Attempt("All lines of $file", {
        Assert-Equal $lines (Get-CompressedContent $file)
        [double[]] $seconds = $Bench.Race(
            { Get-CompressedContent $file -ThrottleLimit 2 | Out-Null },
            { Get-Content -LiteralPath $Mix | Out-Null })
        $Bench.Faster("All lines of $file", 'Get-Content', $bytes, $seconds, 3)
    })
}

[Collections.IDictionary] $goals = [ordered]@{ 'mix.gz' = 2; 'mix.zst' = 2; 'mix.tcz' = 1 }
foreach ($file in $goals.Keys) {
    $Bench.Attempt("A rare word in $file", {
        Assert-Equal (Select-String $word -LiteralPath $Mix).LineNumber (Select-CompressedText $word $file).LineNumber
        [double[]] $seconds = $Bench.Race(
            { Select-CompressedText $word $file -ThrottleLimit 2 },
            { Select-String $word -LiteralPath $Mix })
        $Bench.Faster("A rare word in $file", 'Select-String', $bytes, $seconds, $goals[$file])
    })
}

$Bench.Attempt('The ends of a long file', {
    foreach ($copies in 10, 100) {
        $null = Compress-Text -LiteralPath $Data.Repeat($Mix, $copies) -DestinationPath "$copies.tcz"
    }

    Assert-Equal $lines[-10..-1] (Get-CompressedContent 100.tcz -Tail 10)
    Assert-Equal $lines[0..9] (Get-CompressedContent 100.tcz -TotalCount 10)
    foreach ($parameter in 'Tail', 'TotalCount') {
        [hashtable] $ten = @{ $parameter = 10 }
        [double[]] $seconds = $Bench.Race({ Get-CompressedContent 100.tcz @ten }, { Get-CompressedContent 10.tcz @ten })
        $Bench.Within("-$parameter 10 on 100× mix", 'on 10× mix', $seconds, 1.5)
    }
})
