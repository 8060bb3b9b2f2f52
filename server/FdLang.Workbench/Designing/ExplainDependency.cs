using FdLang.Language;
using FdLang.Language.Notation;
using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;
using FdLang.Workbench.Requests;
using FdLang.Workbench.Viewing.Protocol;
using MediatR;
using ProofLine = FdLang.Workbench.Viewing.Protocol.ProofLine;

namespace FdLang.Workbench.Designing;

/// <summary>A proof of a dependency, or two rows that refute it.</summary>
public sealed record ExplainDependency(Compilation File, string? On, string Question) : IRequest<Verdict>
{
    internal sealed class Handler : UseCase<ExplainDependency, Verdict>
    {
        protected override Verdict Answer(ExplainDependency request, CancellationToken cancellation)
        {
            var source = Choices.Schema(request.File, request.On);
            var asked = Choices.Value(Questions.Dependencies(source, request.Question));
            if (asked.Any(goal => goal.Left != asked[0].Left))
            {
                throw RefusedException.WrongRequest("These dependencies have different left sides. Ask about one at a time.");
            }

            var (schema, left, right) = (source.Schema, asked[0].Left, AttributeSet.Of(asked.Select(goal => goal.Right)));
            var explanation = Explanation.Of(schema, left, right);
            var verdict = new Verdict(schema.Name, schema.NamesOf(left), schema.NamesOf(right));
            return explanation.Proof is { } proof
                ? verdict with { Proof = Present(source, proof, asked) }
                : verdict with { Counterexample = TwoRows(schema, explanation.Closure) };
        }

        private static Proof Present(
            CheckedSchema source, IReadOnlyList<Relational.Implication.ProofLine> proof, IReadOnlyList<Dependency> asked)
        {
            var places = source.Schema.Dependencies.Zip(source.Written)
                .ToLookup(given => given.First, given => given.Second.Location);
            var lines = proof.Select((line, id) => new ProofLine(
                id, NamedDependency.Of(source.Schema, line.Dependency),
                line.Rule.ToString().ToLowerInvariant(),
                line.From,
                line.Rule == ProofRule.Given)
            {
                Place = line.Rule == ProofRule.Given ? places[line.Dependency].First() : null,
            });
            var goals = asked.Distinct()
                .Select(goal => Enumerable.Range(0, proof.Count).Last(id => proof[id].Dependency == goal));
            return new Proof([.. lines], [.. goals]);
        }

        private static Counterexample TwoRows(Schema schema, AttributeSet agreeing) => new(
            schema.NamesOf(schema.AllAttributes),
            [new int[schema.Columns.Count], [.. schema.AllAttributes.Select(attribute => agreeing.Contains(attribute) ? 0 : 1)]]);
    }
}
