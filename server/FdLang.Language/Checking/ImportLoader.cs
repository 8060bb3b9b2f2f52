using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>Follows imports from a root, and checks each file once, after the files that it imports.</summary>
internal sealed class ImportLoader(ImportResolver resolve)
{
    private readonly OrderedDictionary<string, FileModel> _files = [];
    private readonly List<(string Path, string Name)> _trail = [];

    // The circles that a file is part of. Each import along one reports it, so that it shows in whichever file is open.
    private readonly Dictionary<FileModel, (string Start, string Message)> _circles = [];

    public IReadOnlyList<FileModel> Load(SourceText root)
    {
        if (StandardLibrary.Files.FirstOrDefault(source => source.Path == root.Path) is { } library)
        {
            return [StandardLibrary.Models.First(file => file.Source == library)];
        }

        Load(root, root.Name);
        return [.. _files.Values];
    }

    private FileModel Load(SourceText source, string name)
    {
        var file = _files[source.Path] = new FileModel(source);
        _trail.Add((source.Path, name));
        foreach (var import in file.Syntax.Declarations.OfType<ImportSyntax>())
        {
            if (Follow(file, import) is { } imported)
            {
                file.Imported.Add((import, imported));
                Merge(file, import, imported);
            }
            else
            {
                file.LacksImport = true;
            }
        }

        _trail.RemoveAt(_trail.Count - 1);
        file.LacksImport |= file.Syntax.Declarations.Any(
            declaration => declaration is BrokenDeclarationSyntax { Keyword: "import" });
        FileChecker.Check(file);
        return file;
    }

    private FileModel? Follow(FileModel file, ImportSyntax import)
    {
        var (path, span) = (import.Name.Text, import.Name.Span);
        var (source, problem) = path.Length == 0 ? new Import(null, "the path is empty") : resolve(file.Source, path);
        if (source is null)
        {
            ReportMissing(file, import.Name, problem ?? "there is no such file");
            return null;
        }

        if (_trail.FindIndex(step => step.Path == source.Path) is >= 0 and var start)
        {
            var circle = string.Join(" -> ", _trail[start..].Select(step => step.Name).Append(path));
            var message = $"This import is circular: {circle}. Move what the files share into a file of its own.";
            _circles[file] = (source.Path, message);
            file.Report.Report(Catalogue.CircularImport, span, message);
            return null;
        }

        if (_trail.Count > SyntaxTree.MaxNesting)
        {
            file.Report.Report(
                Catalogue.TooComplex, span, $"Imports are nested deeper than the limit of {SyntaxTree.MaxNesting} files.");
            return null;
        }

        var imported = _files.GetValueOrDefault(source.Path) ?? Load(source, path);
        if (_circles.TryGetValue(imported, out var through) && _trail.Exists(step => step.Path == through.Start))
        {
            _circles[file] = through;
            file.Report.Report(Catalogue.CircularImport, span, through.Message);
        }
        else if (imported.Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError) is { } error)
        {
            var line = imported.Source.PositionOf(error.Location.Span.Start).Line + 1;
            var cause = error.Kind == Catalogue.BrokenImport ? "a file that it imports has errors." : error.Message;
            file.Report.Report(Catalogue.BrokenImport, span, $"'{Wording.Shorten(path)}' has an error on line {line}: {cause}");
        }

        return imported;
    }

    // Most languages import a module without its file's extension.
    private void ReportMissing(FileModel file, Identifier path, string problem)
    {
        var (message, whole) = ($"Cannot import '{Wording.Shorten(path.Text)}': {problem}.", $"{path.Text}.fdpg");
        if (Path.HasExtension(path.Text) || resolve(file.Source, whole).Source is null)
        {
            file.Report.Report(Catalogue.MissingImport, path.Span, message);
            return;
        }

        file.Report.Report(Catalogue.MissingImport, path.Span, $"{message} Did you mean '{Wording.Shorten(whole)}'?",
            new Fix($"Change to '{Wording.Shorten(whole)}'", Span.At(path.Span.End - 1), ".fdpg"));
    }

    private static void Merge(FileModel file, ImportSyntax import, FileModel imported)
    {
        file.LacksImport |= imported.LacksImport;
        foreach (var (key, declaration) in imported.Scope)
        {
            if (!file.Scope.TryAdd(key, declaration) && file.Scope[key] is var earlier && earlier != declaration)
            {
                var message =
                    $"This imports a second {declaration.Kind.Noun()} '{Wording.Shorten(declaration.Name)}'. "
                    + $"The first is at {earlier.Location.Brief}.";
                file.Report.Report(Catalogue.DuplicateName, import.Name.Span, message);
            }
        }
    }
}
