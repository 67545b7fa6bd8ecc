using System.Reflection;
using System.Runtime.Loader;
using SsEa.Operators;
using SsEa.Problems;
using SsEa.Problems.External;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.OwnCode;

/// <summary>A public class in a user's assembly that is a problem or an operator.</summary>
internal sealed class Plugin
{
    private static readonly (Type Interface, Catalog Sort)[] Sorts =
    [
        (typeof(IProblem), Problem.Catalog),
        (typeof(ISelectionOperator), OperatorCatalogs.Selections),
        (typeof(ICrossoverOperator<>), OperatorCatalogs.Crossovers),
        (typeof(IMutationOperator<>), OperatorCatalogs.Mutations),
        (typeof(IReplacementOperator), OperatorCatalogs.Replacements),
        (typeof(IMigrationPolicy), OperatorCatalogs.Migrations),
        (typeof(IWeightRule), OperatorCatalogs.WeightRules),
    ];

    private readonly Type _type;
    private readonly ConstructorInfo? _constructor;

    private Plugin(Type type)
    {
        _type = type;
        _constructor = type.GetConstructors().Where(IsCallable).MaxBy(each => each.GetParameters().Length);
    }

    public string FullName => _type.FullName!;

    public string Name => _type.Name;

    /// <summary>The constructor's parameters, which are the keys of its spec.</summary>
    public Parameter[] Parameters =>
        Array.ConvertAll(_constructor?.GetParameters() ?? [], each => new Parameter(
            each.Name!,
            each.HasDefaultValue ? TextOf(each.DefaultValue) : null,
            each.ParameterType.Name + (each.HasDefaultValue ? "" : "; required")
        ));

    /// <summary>The classes of an assembly. Its own dependencies are found beside it.</summary>
    public static Plugin[] Load(string path)
    {
        try
        {
            string file = File.Exists(path)
                ? Path.GetFullPath(path)
                : throw new InputException($"There is no file {Spelling.Quote(path)}.");
            var context = new AssemblyLoadContext(file);
            var resolver = new AssemblyDependencyResolver(file);

            // This is asked only for what SsEa itself lacks, so both sides mean the same IProblem.
            context.Resolving += (_, name) =>
                resolver.ResolveAssemblyToPath(name) is { } found ? context.LoadFromAssemblyPath(found) : null;
            context.ResolvingUnmanagedDll += (_, name) =>
                resolver.ResolveUnmanagedDllToPath(name) is { } found
                    ? System.Runtime.InteropServices.NativeLibrary.Load(found)
                    : 0;
            return In(context.LoadFromAssemblyPath(file), path);
        }
        catch (Exception error)
            when (error
                    is BadImageFormatException
                        or IOException
                        or TypeLoadException
                        or InvalidOperationException
                        or UnauthorizedAccessException
            )
        {
            throw new InputException(
                $"Cannot load the plugin {Spelling.Quote(path)}: {Spelling.OneLine(error.Message)}",
                error
            );
        }
    }

    /// <summary>The classes of an assembly that is loaded already.</summary>
    public static Plugin[] In(Assembly assembly) => In(assembly, assembly.GetName().Name!);

    public bool IsCalled(string name) =>
        name.Equals(Name, StringComparison.OrdinalIgnoreCase)
        || name.Equals(FullName, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is of the sort that a catalog lists, such as a problem or a mutation.</summary>
    public bool BelongsIn(Catalog catalog) => SortsOf(_type).Contains(catalog);

    /// <summary>Builds the problem of a spec, and describes it with every argument written out.</summary>
    public (IProblem Problem, PluginProblem Description) CreateProblem(string spec) =>
        Create(spec, ArgumentsIn("problem", spec), (instance, call) =>
        {
            var problem = (IProblem)instance;
            return (problem, new PluginProblem(call, GenomeKind.Of(problem), problem.Optimum, problem.IsMinimized));
        });

    public Arguments ArgumentsIn(string noun, string spec) =>
        new(noun, spec, Parameters, hasNumberedKeys: false, files: null);

    /// <param name="spec">What the user wrote.</param>
    /// <param name="arguments">Its values.</param>
    /// <param name="describe">
    /// Gets the instance, and its call with every argument written out. It may run the user's code.
    /// </param>
    public T Create<T>(string spec, Arguments arguments, Func<object, PluginCall, T> describe)
    {
        if (_constructor is null)
        {
            throw new InputException(
                $"{Name} needs a public constructor that takes only int, long, double, bool and string, under names "
                    + "that differ by more than their case."
            );
        }

        object?[] values = Array.ConvertAll(_constructor.GetParameters(), parameter => ValueOf(parameter, arguments));
        try
        {
            object instance = _constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null);
            var written = Parameters
                .Zip(values)
                .Where(each => each.Second is not null)
                .Select(each => (each.First.Key, TextOf(each.Second)!));
            return describe(instance, new PluginCall(FullName, [.. written]));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                $"{Name} refused {Spelling.Quote(spec)}: {Spelling.OneLine(error.Message)}",
                error
            );
        }
    }

    private static Plugin[] In(Assembly assembly, string name)
    {
        var types = assembly
            .GetExportedTypes()
            .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && SortsOf(type).Any());
        return types.Select(type => new Plugin(type)).ToArray() is [_, ..] plugins
            ? plugins
            : throw new InputException(
                $"{Spelling.Quote(name)} has no public class that implements IProblem or the interface of an operator."
            );
    }

    private static IEnumerable<Catalog> SortsOf(Type type) =>
        from implemented in type.GetInterfaces()
        from sort in Sorts
        where sort.Interface == (implemented.IsGenericType ? implemented.GetGenericTypeDefinition() : implemented)
        select sort.Sort;

    private static bool IsCallable(ConstructorInfo constructor) =>
        constructor.GetParameters() is var all
        && all.DistinctBy(each => each.Name, StringComparer.OrdinalIgnoreCase).Count() == all.Length
        && all.All(each =>
            !each.ParameterType.IsEnum
            && Type.GetTypeCode(each.ParameterType)
                is TypeCode.Int32
                    or TypeCode.Int64
                    or TypeCode.Double
                    or TypeCode.Boolean
                    or TypeCode.String
        );

    private static string? TextOf(object? value) => value is null ? null : Values.Text(value);

    private static object? ValueOf(ParameterInfo parameter, Arguments arguments) =>
        Type.GetTypeCode(parameter.ParameterType) switch
        {
            TypeCode.Int32 => arguments.Integer(parameter.Name!, int.MinValue, int.MaxValue),
            TypeCode.Int64 => (long)arguments.Whole(parameter.Name!, long.MinValue, long.MaxValue),
            TypeCode.Double => arguments.Number(parameter.Name!, double.MinValue, double.MaxValue),
            TypeCode.Boolean => arguments.Flag(parameter.Name!),
            _ => parameter.HasDefaultValue && !arguments.Has(parameter.Name!)
                ? null
                : (object)arguments.Text(parameter.Name!),
        };
}
