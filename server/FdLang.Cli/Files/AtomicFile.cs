namespace FdLang.Cli.Files;

internal static class AtomicFile
{
    /// <summary>
    /// Writes a file whole or not at all. A file that is replaced keeps its permissions, and a link stays a link.
    /// </summary>
    /// <exception cref="WrongCallException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            using var device = OpenIfDevice(path);
            if (device is null)
            {
                Replace(Target(path), write);
            }
            else
            {
                write(device);
            }
        }
        catch (Exception error) when (FileErrors.Reason(error, path) is { } reason)
        {
            throw new WrongCallException($"Cannot write '{path}': {reason}.");
        }
    }

    /// <summary>True if both name one existing file. Only Linux tells names apart by their case.</summary>
    public static bool AreSame(string first, string second) => File.Exists(first) && File.Exists(second) && string.Equals(
        Target(first), Target(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>A pipe or a device must be written to, never replaced.</summary>
    private static FileStream? OpenIfDevice(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        // Opening also refuses a read-only file, which a rename would replace.
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static void Replace(string path, Action<Stream> write)
    {
        var temporary = Path.Combine(Path.GetDirectoryName(path) ?? path, $".fdpg-{Path.GetRandomFileName()}");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
