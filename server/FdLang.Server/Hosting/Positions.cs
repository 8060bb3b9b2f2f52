using FdLang.Language.Text;
using OmniSharp.Extensions.LanguageServer.Protocol;
using Lsp = OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Hosting;

/// <summary>Converts between offsets and the protocol's lines and columns. A source's path is its URI.</summary>
internal static class Positions
{
    public static DocumentUri Uri(this SourceText source) => DocumentUri.Parse(source.Path);

    public static int OffsetOf(this SourceText source, Lsp.Position position) =>
        source.OffsetOf(position.Line, position.Character);

    public static Span SpanOf(this SourceText source, Lsp.Range range) =>
        new(source.OffsetOf(range.Start), source.OffsetOf(range.End));

    public static Lsp.Range RangeOf(this SourceText source, Span span) =>
        new(source.PositionOf(span.Start), source.PositionOf(span.End));

    public static Lsp.Location ToLsp(this Location location) =>
        new() { Uri = location.Source.Uri(), Range = location.Source.RangeOf(location.Span) };
}
