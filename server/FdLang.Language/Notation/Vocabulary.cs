using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>A column where it is written. Inside <c>AB</c> there are two.</summary>
public readonly record struct AttributeUse(int Column, Span Span);

/// <summary>Finds a schema's attributes in the words of a side.</summary>
internal sealed class Vocabulary
{
    private const int Several = -1;
    private const int MaxSplitLength = 2_000;

    private readonly string _schema;
    private readonly IReadOnlyList<string> _names;
    private readonly DiagnosticBag _diagnostics;
    private readonly Func<string, Fix[]> _declare;
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly int[] _lengths;
    private readonly int[] _wordCounts;
    private readonly Dictionary<string, List<List<int>>> _readings = [];

    /// <param name="declare">The fixes that add a name to the header.</param>
    public Vocabulary(string schema, IReadOnlyList<string> names, DiagnosticBag diagnostics, Func<string, Fix[]> declare)
    {
        (_schema, _names, _diagnostics, _declare) = (schema, names, diagnostics, declare);
        var (lengths, wordCounts) = (new HashSet<int>(), new HashSet<int> { 1 });
        for (var i = 0; i < names.Count; i++)
        {
            _exact[names[i]] = i;
            _anyCase[names[i]] = _anyCase.ContainsKey(names[i]) ? Several : i;
            lengths.Add(names[i].Length);
            wordCounts.Add(names[i].AsSpan().Count(' ') + 1);
        }

        (_lengths, _wordCounts) = ([.. lengths], [.. wordCounts]);
    }

    /// <summary>Adds what it can read to <paramref name="uses"/>, and says whether that was all.</summary>
    public bool Read(SideSyntax side, List<AttributeUse> uses)
    {
        var errors = _diagnostics.ErrorCount;
        foreach (var phrase in side.Phrases)
        {
            foreach (var name in phrase.Words.Count > 1 && _wordCounts.Length > 1 ? Regroup(phrase) : phrase.Words)
            {
                Read(name, uses);
            }
        }

        return errors == _diagnostics.ErrorCount;
    }

    private void Read(Identifier word, List<AttributeUse> uses)
    {
        if (_exact.TryGetValue(word.Text, out var column))
        {
            uses.Add(new AttributeUse(column, word.Span));
            return;
        }

        switch (Readings(word))
        {
            case [var columns]:
                var start = 0;
                foreach (var part in columns)
                {
                    uses.Add(
                        new AttributeUse(part, new Span(OffsetIn(word, start), OffsetIn(word, start += _names[part].Length))));
                }

                break;
            case []:
                ReportUndeclared(word);
                break;
            case var readings:
                ReportAmbiguous(word.Text, word.Span, readings.ConvertAll(reading => reading.Select(part => _names[part])));
                break;
        }
    }

    /// <summary>No reading, the only one, or two of many.</summary>
    private List<List<int>> Readings(Identifier word)
    {
        if (word.IsQuoted)
        {
            return OtherCases(word.Text);
        }

        if (!_readings.TryGetValue(word.Text, out var readings))
        {
            readings = [.. Splits(word.Text, _exact), .. OtherCases(word.Text)];
            _readings[word.Text] = readings = readings.Count > 0 ? readings : Splits(word.Text, _anyCase);
        }

        return readings;
    }

    private List<List<int>> OtherCases(string word) => !_anyCase.TryGetValue(word, out var column) ? []
        : column != Several ? [[column]]
        : [.. _exact.Where(name => name.Key.Equals(word, StringComparison.OrdinalIgnoreCase))
            .Select(name => new List<int> { name.Value })];

    private List<List<int>> Splits(string word, Dictionary<string, int> names)
    {
        var lookup = names.GetAlternateLookup<ReadOnlySpan<char>>();
        return word.Length > MaxSplitLength ? [] : Segmentation.FirstTwo(word.Length, _lengths, (start, length) =>
            lookup.TryGetValue(word.AsSpan(start, length), out var column) && column != Several ? column : null);
    }

    /// <summary>Joins those words of a phrase that together are one declared name.</summary>
    private IReadOnlyList<Identifier> Regroup(PhraseSyntax phrase)
    {
        var whole = new Identifier(phrase.Text, phrase.Span);
        if (phrase.Words.Any(word => word.IsQuoted))
        {
            return phrase.Words;
        }

        if (_exact.ContainsKey(whole.Text))
        {
            return [whole];
        }

        var groupings = Segmentation.FirstTwo(phrase.Words.Count, _wordCounts, (start, length) =>
            Join(phrase, start, length) is var name && (length == 1 ? Readings(name).Count > 0 : _anyCase.ContainsKey(name.Text))
                ? length
                : null)
            .ConvertAll(lengths =>
            {
                var end = 0;
                return lengths.ConvertAll(length => Join(phrase, (end += length) - length, length));
            });
        if (groupings.Count > 1)
        {
            ReportAmbiguous(whole.Text, whole.Span, groupings.ConvertAll(names => names.Select(name => name.Text)));
            return [];
        }

        var isOneUnknownName = groupings.Count == 0 && _diagnostics.MaySuggest
            && (Spelling.Nearest(whole.Text, _names) is not null || phrase.Words.Count(word => Readings(word).Count == 0) > 1);
        return groupings.FirstOrDefault() ?? (isOneUnknownName ? [whole] : phrase.Words);
    }

    private static Identifier Join(PhraseSyntax phrase, int start, int length)
    {
        var part = new PhraseSyntax([.. Enumerable.Range(start, length).Select(i => phrase.Words[i])]);
        return new Identifier(part.Text, part.Span);
    }

    // A word with decomposed accents is longer in the source than its name is.
    private int OffsetIn(Identifier word, int index)
    {
        if (index == 0 || index == word.Text.Length || word.Text.Length == word.Span.Length)
        {
            return index == word.Text.Length ? word.Span.End : word.Span.Start + index;
        }

        var written = _diagnostics.Source[word.Span];
        var length = index;
        while (length < written.Length && Accents.Compose(written[..(length + 1)]).Length <= index)
        {
            length++;
        }

        return word.Span.Start + length;
    }

    private void ReportUndeclared(Identifier word)
    {
        // In letter notation the stranger in "ABX" is X.
        if (!word.IsQuoted && _lengths is [1] && word.Text.Length == word.Span.Length && word.Text.All(char.IsUpper)
            && word.Text.Where(letter => !_exact.ContainsKey($"{letter}")).Take(2).ToList() is [var stranger])
        {
            var offset = word.Span.Start + word.Text.IndexOf(stranger);
            word = new Identifier($"{stranger}", new Span(offset, offset + 1));
        }

        var message = $"'{Wording.Shorten(_schema)}' has no attribute '{Wording.Shorten(word.Text)}'.";
        _diagnostics.ReportUnknown(
            Catalogue.UndeclaredAttribute, word, message, _names, word.Text.Length == 0 ? [] : _declare(word.Text));
    }

    private void ReportAmbiguous(string text, Span span, List<IEnumerable<string>> readings)
    {
        var written = readings.Take(5).Select(names => names.Select(Names.Write).ToList()).ToList();
        var message =
            $"'{Wording.Shorten(text)}' is ambiguous: "
            + $"it can be read as {Wording.QuotedList(written.Select(names => string.Join(", ", names)), "or as")}.";
        var fixes = written.Select(
            names => new Fix($"Change to '{Wording.Shorten(string.Join(", ", names))}'", span, string.Join(' ', names)));
        _diagnostics.Report(Catalogue.AmbiguousNotation, span, message, [.. fixes]);
    }
}
