using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SsEa.Studies.Tests;

/// <summary>
/// Within a project, the folders depend on each other in one direction only. A subfolder is a part of its parent, and
/// is compared with its siblings. The files at a project's top count as one more folder.
/// </summary>
public class LayerTests
{
    private static readonly string[] Projects = ["SsEa.Core", "SsEa.Actors", "SsEa.Studies", "SsEa.Cli"];

    [Fact]
    public void No_folders_of_a_project_use_each_other()
    {
        string source = Path.Combine(RepositoryRoot(), "src");
        var files = Projects
            .SelectMany(project =>
                Directory.GetFiles(Path.Combine(source, project), "*.cs", SearchOption.AllDirectories)
            )
            .Select(file => (Path: Path.GetRelativePath(source, file).Replace('\\', '/'), Text: File.ReadAllText(file)))
            .Where(file => file.Path.Split('/')[1] is not ("bin" or "obj"));

        var uses = UsesAmong(files);

        Assert.Contains(("SsEa.Core/Files", "SsEa.Core/Graphs"), uses.Keys);
        Assert.False(CyclesIn(uses).Any(), $"One of these goes the wrong way:\n{string.Join('\n', CyclesIn(uses))}");
    }

    [Fact]
    public void A_cycle_of_any_length_is_found_even_without_a_using()
    {
        var uses = UsesAmong([
            ("P/A/A.cs", "static class A { public const int One = 1; public static int Two => B.Make().Value; }"),
            ("P/B/B.cs", "static class B { public static C Make() => new(); }"),
            ("P/C/Inner/C.cs", "class C { public int Value => A.One; }"),
            ("P/D/D.cs", "class D : C;"),
        ]);

        Assert.Equal(
            [
                "P/A/A.cs uses P/B/B.cs",
                "P/A/A.cs uses P/C/Inner/C.cs",
                "P/B/B.cs uses P/C/Inner/C.cs",
                "P/C/Inner/C.cs uses P/A/A.cs",
            ],
            CyclesIn(uses).Order(StringComparer.Ordinal)
        );
    }

    private static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "global.json")))
        {
            folder = folder.Parent
                ?? throw new DirectoryNotFoundException("The tests do not run within the repository.");
        }

        return folder.FullName;
    }

    /// <summary>Each pair of folders of which the first uses the second, with one example.</summary>
    private static Dictionary<(string User, string Used), string> UsesAmong(
        IEnumerable<(string Path, string Text)> files
    )
    {
        string[] implicitUsings =
        [
            "System",
            "System.Collections.Generic",
            "System.IO",
            "System.Linq",
            "System.Threading",
            "System.Threading.Tasks",
        ];
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)).ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("SsEa", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var usings = CSharpSyntaxTree.ParseText(string.Concat(implicitUsings.Select(name => $"global using {name};")));
        var compilation = CSharpCompilation.Create("All", [.. trees, usings], libraries);

        var uses = new Dictionary<(string, string), string>();
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var found = model.GetSymbolInfo(name);
                var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
                if (
                    symbol is not (null or INamespaceSymbol)
                    && symbol.Locations.FirstOrDefault()?.SourceTree is { } used
                    && FoldersOf(tree.FilePath, used.FilePath) is { } pair
                )
                {
                    uses.TryAdd(pair, $"{tree.FilePath} uses {used.FilePath}");
                }
            }
        }

        return uses;
    }

    /// <summary>The two sibling folders of one project that hold two files, if there are such.</summary>
    private static (string, string)? FoldersOf(string one, string other)
    {
        string[] first = one.Split('/')[..^1];
        string[] second = other.Split('/')[..^1];
        int shared = first.AsSpan().CommonPrefixLength(second);
        bool isWithinOneFolder =
            shared == Math.Max(first.Length, second.Length)
            || (shared > 1 && shared == Math.Min(first.Length, second.Length));
        return shared == 0 || isWithinOneFolder
            ? null
            : (string.Join('/', first.Take(shared + 1)), string.Join('/', second.Take(shared + 1)));
    }

    /// <summary>The uses from which others lead back to the user.</summary>
    private static IEnumerable<string> CyclesIn(Dictionary<(string User, string Used), string> uses)
    {
        var usedBy = uses.Keys.ToLookup(use => use.User, use => use.Used);
        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && usedBy[from].Any(next => Reaches(next, to, seen)));

        return uses.Where(use => Reaches(use.Key.Used, use.Key.User, [])).Select(use => use.Value);
    }
}
