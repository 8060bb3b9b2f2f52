using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;

namespace FdLang.Server.Hosting;

/// <summary>Knows where paths lead, and which sources lie around the open ones.</summary>
internal sealed class WorkspaceFolders(ILanguageServerFacade server, ILanguageServerWorkspaceFolderManager manager)
{
    /// <summary>A home folder can be a workspace too, and a search of it must end.</summary>
    private const int MaxFolders = 20_000;

    private IEnumerable<DocumentUri> Roots => manager.CurrentWorkspaceFolders.Concat(server.ClientSettings.WorkspaceFolders ?? [])
        .Select(folder => folder.Uri).Append(server.ClientSettings.RootUri).OfType<DocumentUri>().Distinct();

    /// <summary>
    /// Where a path from a document leads. An untitled one counts as lying in the first folder of the workspace.
    /// </summary>
    public DocumentUri? Resolve(DocumentUri document, string path)
    {
        var isFolder = document.Scheme == "untitled";
        if (Path.IsPathFullyQualified(path))
        {
            (document, path, isFolder) = (DocumentUri.FromFileSystemPath(path), "", true);
        }
        else if (isFolder && Roots.FirstOrDefault() is { } root)
        {
            document = root;
        }
        else if (isFolder)
        {
            return null;
        }

        var parts = new Stack<string>();
        foreach (var part in document.Path.Split('/').SkipLast(isFolder ? 0 : 1).Concat(path.Split('/', '\\'))
            .Where(part => part is not ("" or ".")))
        {
            if (part == "..")
            {
                parts.TryPop(out _);
            }
            else
            {
                parts.Push(part);
            }
        }

        return new DocumentUri(document.Scheme, document.Authority, '/' + string.Join('/', parts.Reverse()), null, null);
    }

    /// <summary>What can be imported from a folder that a document names.</summary>
    public IEnumerable<string> List(DocumentUri document, string folder) => Resolve(document, folder) is { Scheme: "file" } found
        ? DiskFiles.Entries(found.GetFileSystemPath())
            .Where(entry => DocumentUri.FromFileSystemPath(entry.FullName) != document)
            .Select(entry => entry is DirectoryInfo ? entry.Name + '/' : entry.Name)
        : [];

    /// <summary>The sources beside the open documents, and anywhere in the workspace.</summary>
    public IEnumerable<DocumentUri> SourceFiles(IEnumerable<DocumentUri> open)
    {
        var found = open.Where(IsOnDisk).Select(uri => Path.GetDirectoryName(uri.GetFileSystemPath())).OfType<string>().Distinct()
            .SelectMany(DiskFiles.Entries).ToList();
        var waiting = new Queue<string>(Roots.Where(IsOnDisk).Select(root => root.GetFileSystemPath()));
        for (var count = 0; count < MaxFolders && waiting.TryDequeue(out var folder); count++)
        {
            var entries = DiskFiles.Entries(folder);
            found.AddRange(entries);
            entries.OfType<DirectoryInfo>().Where(inner => inner.LinkTarget is null).ToList()
                .ForEach(inner => waiting.Enqueue(inner.FullName));
        }

        return found.OfType<FileInfo>().Select(file => DocumentUri.FromFileSystemPath(file.FullName));
    }

    private static bool IsOnDisk(DocumentUri uri) => uri.Scheme == "file";
}
