// Reads two schemas, parted by a zero, and prints the median milliseconds for the cover of one and the keys of the other.
#:project ../../server/FdLang.Language/FdLang.Language.csproj
#:property PublishAot=false

using System.Diagnostics;
using FdLang.Language;
using FdLang.Language.Text;
using FdLang.Relational.Covers;
using FdLang.Relational.Keys;

var schemas = Console.In.ReadToEnd().Split('\0')
    .Select(text => Compilation.Create(new SourceText("input", text)).Schemas[0].Schema)
    .ToList();
Console.WriteLine($"{Median(() => MinimalCover.Of(schemas[0]))} {Median(() => CandidateKeys.Of(schemas[1]))}");

static double Median(Action work) => Enumerable.Range(0, 21).Select(_ =>
{
    var started = Stopwatch.GetTimestamp();
    work();
    return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
}).Order().ElementAt(10);
