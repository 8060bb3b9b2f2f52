using System.Text;

namespace FdLang.Tests.Cli;

public sealed class FormatTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fdpg-format");

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16BE", true, "\r\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public async Task File_keeps_its_encoding_and_line_ends(string name, bool marked, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var path = Write("a.fdpg", Bytes("R(é,b)\né->b"));
        Assert.Equal(1, (await Fdpg.CallAsync("", "format", "--check", path)).Code);
        Assert.Equal(new Fdpg(0, "", ""), await Fdpg.CallAsync("", "format", path));
        Assert.Equal(Bytes("R(é, b)\né -> b\n"), await File.ReadAllBytesAsync(path));
        Assert.Equal(new Fdpg(0, "", ""), await Fdpg.CallAsync("", "format", "--check", path));
        Assert.Single(_folder.GetFiles());

        byte[] Bytes(string text) => [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
    }

    [Fact]
    public async Task Standard_input_goes_to_standard_output() =>
        Assert.Equal(new Fdpg(0, "A -> B\n", ""), await Fdpg.CallAsync("A->B", "format", "-"));

    [Fact]
    public async Task File_that_cannot_be_formatted_is_left_and_the_rest_are_done()
    {
        byte[] invalid = [.. Encoding.UTF8.Preamble, .. "A->B // "u8, 0xFF];
        string[] paths = [Write("broken.fdpg", [.. "A->"u8]), Write("invalid.fdpg", invalid), Write("good.fdpg", [.. "A->B"u8])];
        var call = await Fdpg.CallAsync("", ["format", .. paths]);
        Assert.Equal(2, call.Code);
        Assert.Contains("broken.fdpg:1:2: error FD101", call.Error);
        Assert.Contains("not valid utf-8", call.Error);
        Assert.Equal([[.. "A->"u8], invalid, [.. "A -> B\n"u8]], paths.Select(File.ReadAllBytes));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
