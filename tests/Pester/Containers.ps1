# Archives that the runtime writes, so that they can be made on every system. Content is a string or bytes.

function ConvertTo-Bytes($Content) {
    , [byte[]] ($Content -is [string] ? [Text.Encoding]::UTF8.GetBytes($Content) : $Content)
}

function Save-Bytes($Name, $Content) {
    [IO.File]::WriteAllBytes((Join-Path $PWD.ProviderPath $Name), (ConvertTo-Bytes $Content))
}

function New-GZip($Content) {
    $packed = [IO.MemoryStream]::new()
    $writer = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionLevel]::Fastest)
    $bytes = ConvertTo-Bytes $Content
    $writer.Write($bytes, 0, $bytes.Length)
    $writer.Dispose()
    , $packed.ToArray()
}

function New-Zip([Collections.IDictionary] $Files, [Text.Encoding] $NameEncoding) {
    $packed = [IO.MemoryStream]::new()
    $archive = [IO.Compression.ZipArchive]::new($packed, 'Create', $false, $NameEncoding)
    foreach ($name in $Files.Keys) {
        $bytes = ConvertTo-Bytes $Files[$name]
        $entry = $archive.CreateEntry($name).Open()
        $entry.Write($bytes, 0, $bytes.Length)
        $entry.Dispose()
    }

    $archive.Dispose()
    , $packed.ToArray()
}

# Content may also be a table with the entry's Type and any other of its properties.
function New-Tar([Collections.IDictionary] $Files) {
    $packed = [IO.MemoryStream]::new()
    $writer = [Formats.Tar.TarWriter]::new($packed)
    foreach ($name in $Files.Keys) {
        $details = $Files[$name] -is [hashtable] ? $Files[$name] : @{ Content = $Files[$name] }
        $entry = [Formats.Tar.PaxTarEntry]::new($details['Type'] ?? 'RegularFile', $name)
        switch ($details.Keys) {
            Type { }
            Content { $entry.DataStream = [IO.MemoryStream]::new((ConvertTo-Bytes $details.Content)) }
            default { $entry.$_ = $details[$_] }
        }

        $writer.WriteEntry($entry)
    }

    $writer.Dispose()
    , $packed.ToArray()
}
