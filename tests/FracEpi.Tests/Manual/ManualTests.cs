using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FracEpi.Tests.Manual;

/// <summary>
/// Runs each page's snippets in order, in a folder that holds a copy of the examples, and follows its links.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.PathOf("README.md"))
            .Where(File.Exists).Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_snippet_runs(string page)
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("examples"));
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples")))
            File.Copy(file, folder.PathOf($"examples/{Path.GetFileName(file)}"));

        foreach (Match block in CodeBlock().Matches(File.ReadAllText(Repository.PathOf(page))))
        {
            (string language, string name, string code) =
                (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value);
            Assert.Contains(language, new[] { "sh", "epi", "csharp", "csv", "text" });
            if (name.Length > 0) folder.Write(name, code);
            if (language == "epi") Model.Parse(code, page);
            if (language == "csharp") RunProgram(code, folder);
            if (language == "sh") RunCommands(code, folder);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere(string page)
    {
        string path = Repository.PathOf(page);
        foreach (Match link in Link().Matches(CodeBlock().Replace(File.ReadAllText(path), "")))
        {
            string target = link.Groups[1].Length == 0
                ? path
                : Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), $"{page}: {link.Value}");
            if (link.Groups[2].Length == 0) continue;
            var anchors = File.ReadLines(target).Where(line => line.StartsWith('#'))
                .Select(line =>
                    string.Concat(line.TrimStart('#').Trim().ToLowerInvariant()
                        .Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')).Replace(' ', '-'));
            Assert.Contains(link.Groups[2].Value, anchors);
        }
    }

    // The workbench and Slurm have tests of their own, and CI itself runs the dotnet commands.
    private static void RunCommands(string code, ScratchFolder folder)
    {
        foreach (string line in code.Replace("\\\n", " ").Split('\n')
            .Where(line => line.StartsWith("fracepi ", StringComparison.Ordinal)))
        {
            if (line.StartsWith("fracepi serve", StringComparison.Ordinal) || line.Contains("--slurm")) continue;
            Programs.Succeeds(
                folder.Root, Programs.Require("sh"), "-c", $"fracepi() {{ \"$0\" \"$@\"; }}; {line}", Programs.Tool);
        }
    }

    // Compiled as an outsider would: with the public API alone.
    private static void RunProgram(string code, ScratchFolder folder)
    {
        string name = $"Snippet{Guid.NewGuid():N}", program = Path.Combine(AppContext.BaseDirectory, name + ".dll");
        var compilation = Compiler.Compile(name, [CSharpSyntaxTree.ParseText(code)]);
        try
        {
            var result = compilation.Emit(program);
            Assert.True(
                result.Success,
                $"{code}\n{string.Join('\n', result.Diagnostics.Where(d => d.Severity is DiagnosticSeverity.Error))}");
            string host = Path.Combine(AppContext.BaseDirectory, "FracEpi.Tests");
            Programs.Succeeds(
                folder.Root,
                "dotnet",
                "exec",
                "--runtimeconfig",
                host + ".runtimeconfig.json",
                "--depsfile",
                host + ".deps.json",
                program);
        }
        finally
        {
            File.Delete(program);
        }
    }

    // A name after the language, as in "epi seir.epi", saves the block under that name.
    [GeneratedRegex(@"^```(\w*) ?(\S*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}
