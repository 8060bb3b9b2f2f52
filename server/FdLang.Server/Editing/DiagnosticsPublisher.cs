using System.Collections.Immutable;
using FdLang.Language;
using FdLang.Language.Diagnostics;
using FdLang.Relational.NormalForms;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing;
using FdLang.Workbench.Editing.Schemas;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;
using OmniSharp.Extensions.LanguageServer.Protocol.Window;

namespace FdLang.Server.Editing;

/// <summary>Keeps the diagnostics of every open document up to date, in the background.</summary>
internal sealed class DiagnosticsPublisher : IDisposable
{
    /// <summary>An editor shows no more than this for a file.</summary>
    private const int MaxDiagnostics = 1_000;

    private static readonly TimeSpan Debounce = TimeSpan.FromMilliseconds(20);

    // What is ready after this long goes out, and the slower findings follow. Less would make them flicker on small files.
    private static readonly TimeSpan FindingsPatience = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan HintsPatience = TimeSpan.FromMilliseconds(30);

    private readonly ILanguageServerFacade _server;
    private readonly DocumentStore _documents;
    private readonly Workspace _workspace;
    private readonly EditorSettings _settings;
    private readonly SemaphoreSlim _checking = new(2);
    private readonly Lock _gate = new();
    private readonly Dictionary<DocumentUri, (Compilation Compilation, NormalForm? Target)?> _published = [];
    private CancellationTokenSource _round = new();

    public DiagnosticsPublisher(
        ILanguageServerFacade server, DocumentStore documents, Workspace workspace, EditorSettings settings)
    {
        (_server, _documents, _workspace, _settings) = (server, documents, workspace, settings);
        documents.Changed += _ => Refresh();
    }

    /// <summary>Looks at every open document again, since any of them may import what has changed.</summary>
    public void Refresh()
    {
        lock (_gate)
        {
            _round.Cancel();
            _round = new CancellationTokenSource();
            var (open, cancellation) = (_documents.Snapshot, _round.Token);
            foreach (var closed in _published.Keys.Except(open.Keys).ToList())
            {
                _published.Remove(closed);
                _server.TextDocument.PublishDiagnostics(new() { Uri = closed, Diagnostics = new() });
            }

            foreach (var document in open.Values)
            {
                var delay = _published.TryAdd(document.Uri, null) ? TimeSpan.Zero : Debounce;
                _ = Task.Run(() => UpdateAsync(document, open, delay, cancellation), cancellation);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _round.Cancel();
        }
    }

    private async Task UpdateAsync(OpenDocument document, ImmutableDictionary<DocumentUri, OpenDocument> open, TimeSpan delay,
        CancellationToken cancellation)
    {
        try
        {
            await Task.Delay(delay, cancellation);
            var (compilation, target) = (await CompileAsync(document, open, cancellation), _settings.TargetNormalForm);
            lock (_gate)
            {
                if (_published.GetValueOrDefault(document.Uri) == (compilation, target))
                {
                    return;
                }
            }

            var schemas = compilation.Root.Targets.OfType<CheckedSchema>().ToList();
            var known = compilation.Root.Diagnostics.ToList();
            await AddAsync(schema => SchemaFindings.Of(schema, cancellation), FindingsPatience);
            await AddAsync(
                schema => target is { } form ? Verdicts.Hints(schema, form, cancellation) : [],
                schemas.TrueForAll(Verdicts.IsSmall) ? FindingsPatience : HintsPatience);
            Publish(document, known, (compilation, target), cancellation);

            async Task AddAsync(Func<CheckedSchema, IEnumerable<Diagnostic>> find, TimeSpan patience)
            {
                var search = Task.Run(() => schemas.SelectMany(find).ToList(), cancellation);
                if (await Task.WhenAny(search, Task.Delay(patience, cancellation)) != search)
                {
                    Publish(document, known, null, cancellation);
                }

                known.AddRange(await search);
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            _server.Window.LogError($"Checking {document.Uri} failed: {error}");
        }
    }

    // Checking cannot be cancelled, so typing in a huge file must not start one check for each key.
    private async Task<Compilation> CompileAsync(
        OpenDocument document, ImmutableDictionary<DocumentUri, OpenDocument> open, CancellationToken cancellation)
    {
        await _checking.WaitAsync(cancellation);
        try
        {
            return _workspace.Compile(document.Uri, open)!;
        }
        finally
        {
            _checking.Release();
        }
    }

    private void Publish(
        OpenDocument document, List<Diagnostic> diagnostics, (Compilation, NormalForm?)? complete, CancellationToken cancellation)
    {
        var shown = diagnostics.OrderBy(diagnostic => diagnostic.Kind.Severity).Take(MaxDiagnostics)
            .Select(Conversions.ToLsp).ToList();
        lock (_gate)
        {
            cancellation.ThrowIfCancellationRequested();
            _published[document.Uri] = complete;
            _server.TextDocument.PublishDiagnostics(
                new() { Uri = document.Uri, Version = document.Version, Diagnostics = shown });
        }
    }
}
