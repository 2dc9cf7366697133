using System.Reflection;
using PublicApiGenerator;

namespace Host.Tests;

public class PublicApiTests
{
    [Theory]
    [InlineData("Inventory.Core")]
    [InlineData("Inventory.Planning")]
    [InlineData("Inventory.Tables")]
    [InlineData("Inventory.Reports")]
    public void TheSnapshotIsCurrent(string library) => Repo.AssertCurrent($"tests/Host.Tests/PublicApi/{library}.txt", ApiOf(library));

    [Theory]
    [InlineData("Inventory.Planning")]
    [InlineData("Inventory.Tables")]
    [InlineData("Inventory.Reports")]
    public void CSharpUsersSeeNoFSharpType(string library) => Assert.DoesNotMatch(@"FSharp|Inventory\.Core", ApiOf(library));

    private static string ApiOf(string library) => Assembly.Load(library).GeneratePublicApi(new()
    {
        IncludeAssemblyAttributes = false,
        ExcludeAttributes = ["Microsoft.FSharp.Core.CompilationMappingAttribute", "System.SerializableAttribute"],
    });
}
