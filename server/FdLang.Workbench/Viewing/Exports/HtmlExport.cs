using System.Net;
using FdLang.Workbench.Requests;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Viewing.Exports;

/// <summary>The viewer and a recording of a run in one page, which loads nothing else.</summary>
public static class HtmlExport
{
    private const int StepsRecorded = 1_000;
    private const int ItemsRecorded = 50_000;

    public static string Of(RunView view, CancellationToken cancellation)
    {
        var (script, style) = (Resource("viewer.js"), Resource("viewer.css"));

        // Not a hash, since on Linux that would need OpenSSL to be installed.
        var nonce = Guid.NewGuid().ToString("N");
        var policy = $"default-src 'none'; style-src 'nonce-{nonce}'; script-src 'nonce-{nonce}'";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{WebUtility.HtmlEncode($"{view.Summary.Strategy} on {view.Summary.On}")}</title>
            <style nonce="{nonce}">{style}</style>
            </head>
            <body>
            <div id="root"></div>
            <script type="application/json" id="recording">{ViewJson.WriteWithoutPlaces(Record(view, cancellation))}</script>
            <script nonce="{nonce}">{script}</script>
            </body>
            </html>

            """;
    }

    private static Recording Record(RunView view, CancellationToken cancellation)
    {
        var summary = view.Summary;
        var results = new List<RecordedResult>();
        for (var room = ItemsRecorded; room > 0 && results.Count < summary.Results.Count; room -= results[^1].Page.Items.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            results.Add(
                new RecordedResult(
                    view.Items(new ItemQuery(results.Count), room),
                    summary.Audited ? view.Audit(results.Count, cancellation) : null));
        }

        // The page opens on a result, or on the step that made the first entry of its list, however late those come.
        var steps = Enumerable.Range(0, Math.Min(summary.LastState, StepsRecorded) + 1)
            .Union(summary.Results.Concat(results[0].Page.Items.Take(1).Select(item => item.State)))
            .Order()
            .Select(view.StepWithoutPlaces)
            .ToList();
        var aroundSteps = steps.SelectMany(step => step.Groups).ToHashSet();

        // Opening a group makes the groups in it, so this list grows as it is read.
        var groups = new Dictionary<int, IReadOnlyList<TreeRow>>();
        for (var group = 0; group < view.Alone(_ => view.Tree.GroupCount); group++)
        {
            if (aroundSteps.Contains(group) || view.Alone(_ => view.Tree.FirstStateOf(group)) <= StepsRecorded)
            {
                groups[group] = view.Rows(group);
            }
        }

        var proofs = view.Proof(results.SelectMany(result => result.Page.Items).Select(item => item.Proof).OfType<int>());
        return new Recording(summary, results, proofs, groups, steps);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlExport).Assembly.GetManifestResourceStream(name)
            ?? throw RefusedException.WrongRequest(
                "This fdpg was built without the viewer, so it cannot write HTML. Build it with 'npm run build'."));
        return reader.ReadToEnd();
    }
}
