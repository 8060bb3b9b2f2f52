namespace FdLang.Tests.Editing;

/// <summary>Small correct schemas, full of redundancy, in a random mix of the notations.</summary>
internal static class RandomNotation
{
    public static string Schema(Random random)
    {
        var (isLetters, form) = (random.Next(2) == 0, random.Next(4));
        string[] names = isLetters ? ["A", "B", "C", "D", "E"] : ["id", "name", "\"Order Date\"", "S#", "città"];
        var separator = Pick("\n", "; ", ", ", " // note\n", ",\n");
        var statements = Enumerable.Range(1, random.Next(2, 7))
            .Select(number => Pick("", "", $"{number}) ", $"FD{number}: ") + random.Next(10) switch
            {
                0 when !separator.Contains(',') => $"key({string.Join(", ", Some())})",
                1 => $"{Side()} <-> {Side()}",
                2 => $"{Side()} -> {{{string.Join(", ", Some())}}} -> {Side()}",
                3 => $"{{}} -> {Side()}",
                _ => $"{Side()} {Pick("->", "→", "\\to")} {Side()}",
            });
        var (body, header) = (string.Join(separator, statements), $"R({string.Join(", ", names)})");
        return form switch
        {
            0 => body,
            1 => $"{header}\nF = {{{body}}}",
            2 => $"{(isLetters ? "R(ABCDE)" : header)}\n{body}\n",
            _ => $"schema {header} {{\n{body}\n}}",
        };

        string Pick(params string[] options) => options[random.Next(options.Length)];

        IEnumerable<string> Some() => names.OrderBy(_ => random.Next()).Take(random.Next(1, 4));

        string Side() => isLetters && random.Next(4) > 0 ? string.Concat(Some())
            : separator.Contains(',') || random.Next(3) == 0 ? $"{{{string.Join(", ", Some())}}}"
            : string.Join(", ", Some());
    }
}
