using FdLang.Language.Diagnostics;
using FdLang.Language.Notation;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Relational.Schemas;

namespace FdLang.Language.Checking;

/// <summary>Declares a schema's attributes, and finds them in its dependencies.</summary>
internal static class SchemaBinder
{
    // Each dependency holds a set with one bit for every attribute.
    private const int MaxColumns = 50_000;

    public static CheckedSchema Bind(Declaration schema)
    {
        var (syntax, file) = ((SchemaSyntax)schema.Syntax, schema.File);
        var declared = new ColumnInference(syntax, file.Report).Columns();
        if (declared.Count > MaxColumns)
        {
            var message = $"'{Wording.Shorten(schema.Name)}' has more than the limit of {MaxColumns:N0} attributes.";
            file.Report.Report(Catalogue.TooComplex, declared[MaxColumns].Name.Span, message);
            return new CheckedSchema(schema, [], [], []);
        }

        var (columns, symbols) = (new List<Column>(), new List<Symbol>());
        foreach (var (name, type) in declared)
        {
            var symbol = new Symbol(name.Text, SymbolKind.Column, file.At(name.Span)) { Owner = schema, Index = symbols.Count };
            if (!schema.TryAdd(symbol))
            {
                FileChecker.ReportDuplicate(symbol, schema.Member(SymbolKind.Column, name.Text)!, file.Report);
                continue;
            }

            columns.Add(new Column(name.Text, type));
            symbols.Add(syntax.Header is null ? symbol : file.Mention(name.Span, symbol));
        }

        var names = columns.ConvertAll(column => column.Name);
        var binder = new DependencyBinder(new Vocabulary(schema.Name, names, file.Report, Declare), names.Count, file.Report);
        var written = binder.Bind(syntax.Dependencies);
        binder.Uses.ForEach(use => file.Mention(use.Span, symbols[use.Column]));
        new SchemaDoubts(schema, syntax).Warn();
        return new CheckedSchema(schema, columns, symbols, written);

        Fix[] Declare(string name) => syntax.Header is null || !file.Report.MaySuggest
            ? []
            : [new Fix($"Add '{Wording.Shorten(name)}' to '{Wording.Shorten(schema.Name)}'",
                [HeaderEdits.Add(syntax, names, name, file.Source)])];
    }
}
