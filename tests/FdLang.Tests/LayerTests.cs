using System.Reflection;

namespace FdLang.Tests;

/// <summary>Holds the built assemblies to the table in docs/architecture.md.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("FdLang.Rewriting")]
    [InlineData("FdLang.Relational")]
    [InlineData("FdLang.Language", "FdLang.Rewriting", "FdLang.Relational", "Superpower")]
    [InlineData("FdLang.Sql", "FdLang.Relational")]
    [InlineData(
        "FdLang.Workbench", "FdLang.Rewriting", "FdLang.Relational", "FdLang.Language", "FdLang.Sql", "Superpower", "MediatR")]
    public void A_project_uses_only_the_layers_below_it(string project, params string[] allowed) => Assert.Empty(
        Assembly.Load(project).GetReferencedAssemblies()
            .Select(reference => reference.Name!)
            .Where(name => name.Split('.')[0] is not ("System" or "Microsoft"))
            .Except(allowed));
}
