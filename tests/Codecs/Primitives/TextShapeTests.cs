using System.Text;

namespace TextCompression.Tests.Primitives;

public class TextShapeTests
{
    [Theory]
    [InlineData("id,name\r\n1,Zoë\r\n")]
    [InlineData("東京都の天気は晴れです。\n明日は雨でしょう。\n")]
    [InlineData("Ошибка соединения с сервером\n")]
    [InlineData("सर्वर से कनेक्शन टूट गया\n")]
    public void Text_shows_its_unit_with_a_mark_and_without(string text)
    {
        Assert.All(Enum.GetValues<CodeUnit>(), unit =>
        {
            Encoding encoding = Encoding.GetEncoding(unit.CodePage());
            Assert.Equal(unit, TextShape.UnitOf(encoding.GetBytes(text)));
            Assert.Equal(unit, TextShape.UnitOf(encoding.GetBytes('\uFEFF' + text)));
        });
    }

    [Fact]
    public void A_stray_zero_does_not_make_text_wide()
    {
        Assert.Equal(CodeUnit.Byte, TextShape.UnitOf([.. Samples.Log(501, 1), 0, .. Samples.Log(500, 2)]));
        Assert.Equal(CodeUnit.Byte, TextShape.UnitOf("08:00 INFO started in Málaga\0\n08:01 ERROR Köln is down\n"u8));
    }

    [Fact]
    public void Random_bytes_are_not_text()
    {
        Assert.Equal(CodeUnit.Byte, TextShape.UnitOf(Samples.Random(4096, 1)));
        Assert.False(TextShape.IsByteText(Samples.Random(4096, 1)));
        Assert.True(TextShape.IsByteText(Samples.Prose(4096, 1)));
    }
}
