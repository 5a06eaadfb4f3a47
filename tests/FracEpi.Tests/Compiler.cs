using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FracEpi.Tests;

/// <summary>
/// Compiles C# as a new project would, against all that the tests can load but none of its internals.
/// </summary>
internal static class Compiler
{
    private static readonly SyntaxTree ImplicitUsings = CSharpSyntaxTree.ParseText(string.Concat(
        new[] { "", ".IO", ".Linq", ".Threading", ".Threading.Tasks", ".Collections.Generic" }
            .Select(name => $"global using System{name};")));

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(string name, IEnumerable<SyntaxTree> files) =>
        CSharpCompilation.Create(name, [ImplicitUsings, .. files], References);
}
