using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FracEpi.Tests;

public class ArchitectureTests
{
    // As in docs/architecture.md.
    private static readonly string[] Layers =
    [
        "Support", "Numerics", "Expressions", "Algebra", "Language", "Typesetting", "Models", "Simulation", "Data",
        "Analysis", "Claims", "Control", "Exploration", "Fitting",
    ];

    [Fact]
    public void Each_folder_of_the_library_uses_only_those_before_it()
    {
        string root = Repository.PathOf("src/FracEpi");
        Assert.Equal(
            Layers.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        var layerOf = Layers
            .SelectMany(
                (folder, layer) => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
                .Select(path => (Tree: CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path), Layer: layer)))
            .ToDictionary(file => file.Tree, file => file.Layer);
        CSharpCompilation library = Compiler.Compile("Library", layerOf.Keys);

        var upward = layerOf.Keys.AsParallel().SelectMany(tree =>
        {
            SemanticModel meaning = library.GetSemanticModel(tree);
            return
                from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                let symbol = meaning.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol)
                where symbol.Locations.Any(place => place.IsInSource && layerOf[place.SourceTree] > layerOf[tree])
                select $"{Path.GetRelativePath(root, tree.FilePath)} uses {symbol.Name}";
        });
        Assert.Empty(upward.Distinct());
    }
}
