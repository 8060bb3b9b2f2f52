namespace FdLang.Cli.Files;

internal static class FileErrors
{
    /// <summary>Why a file could not be used, in a few words; null if the error is not about files.</summary>
    public static string? Reason(Exception error, string path) => error switch
    {
        IOException or UnauthorizedAccessException when Directory.Exists(path) => "it is a folder",
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        IOException => error.Message.TrimEnd('.'),
        ArgumentException when path.Length == 0 || path.Contains('\0') => "that is not a file's name",
        _ => null,
    };

    public static WrongCallException CannotRead(string path, Exception error) => new(
        $"Cannot read '{Terminal.NameOf(path)}': {Reason(error, path)}.",
        error is SourceTooLargeException ? ExitCode.Stopped : ExitCode.WrongCall);
}
