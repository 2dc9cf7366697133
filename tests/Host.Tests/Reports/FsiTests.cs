using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Host.Tests.Reports;

public class FsiTests
{
    /// <summary>
    /// A C# collection expression for an F# list or set calls a builder that the FSharp.Core inside <c>dotnet fsi</c> lacks,
    /// so the method that holds it fails there. Write <c>FSharpList&lt;T&gt;.Empty</c> or <c>ListModule.OfSeq</c> instead.
    /// </summary>
    [Theory]
    [InlineData("Inventory.Planning.dll")]
    [InlineData("Inventory.Tables.dll")]
    [InlineData("Inventory.Reports.dll")]
    public void TheLibrariesUseNoBuilderThatFsiLacks(string library)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, library)));
        var metadata = file.GetMetadataReader();
        Assert.DoesNotContain(
            metadata.TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name)),
            name => name is "FSharpList" or "FSharpSet");
    }
}
