using FdLang.Language;
using FdLang.Language.Text;

namespace FdLang.Cli.Files;

internal sealed class SourceTooLargeException()
    : IOException("it is larger than the limit of 16 MiB. Split it, and import the parts");

internal static class SourceFiles
{
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static DecodedText Read(string path)
    {
        using var file = Open(path);
        return Read(file);
    }

    /// <summary>Stops at the limit, since a pipe or a device has no length to check first.</summary>
    public static DecodedText Read(Stream stream)
    {
        var (bytes, buffer) = (new MemoryStream(), new byte[1 << 16]);
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > SourceText.MaxBytes)
            {
                throw new SourceTooLargeException();
            }
        }

        return DecodedText.From(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>One spelling for each file: from the current folder where it lies below that, else in full.</summary>
    public static string CanonicalPath(string path)
    {
        var relative = Path.GetRelativePath(".", path.Length == 0 ? "." : path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFullPath(path) : relative;
    }

    public static Import Import(SourceText importer, string written)
    {
        var path = Path.Combine(Path.GetDirectoryName(importer.Path) ?? "", written.Replace('\\', '/'));
        try
        {
            return new Import(new SourceText(CanonicalPath(path), Read(path).Text));
        }
        catch (Exception error) when (FileErrors.Reason(error, path) is { } reason)
        {
            return new Import(null, $"{char.ToUpperInvariant(reason[0])}{reason[1..]}.");
        }
    }
}
