using FracEpi.Control;
using FracEpi.Numerics;
using static FracEpi.Support.NumberText;

namespace FracEpi.Benchmarks;

/// <summary>
/// The papers' control problems, the growth of the work with the mesh, and a plain sweep beside them.
/// </summary>
internal sealed class ControlBenchmark : Benchmark
{
    private static readonly ControlOptions Tight = new() { Tolerance = 1e-12 };

    public override string Name => "control";

    public override void Run()
    {
        Papers();
        Meshes();
        Plain();
    }

    private static void Papers()
    {
        Table("Optimal control with its checks, warm", "Problem", "Method", "Steps", "Iterations", "Error of the cost",
            "ms");
        foreach (string name in new[] { "seir-vaccine-drug", "seir-general-incidence", "seair-saturating" })
        {
            Model model = Examples.Load(name);
            if (model.Scenarios.Contains("outbreak")) model = model.WithScenario("outbreak");
            double exact = model.Optimize(Tight).Cost;
            foreach (ControlMethod method in Enum.GetValues<ControlMethod>())
            {
                var options = new ControlOptions { Method = method };
                ControlResult result = model.Optimize(options);
                Row(name, method.ToString(), Count(result.Mesh.Count), Count(result.Iterations),
                    Short(Math.Abs((result.Cost / exact) - 1), 1),
                    Short(Milliseconds(() => model.Optimize(options)), 2));
            }
        }
    }

    private static void Meshes()
    {
        Table("One minimisation of seir-vaccine-drug on a fixed mesh", "Steps", "Iterations", "ms", "MB allocated");
        var problem = new ControlProblem(Examples.Load("seir-vaccine-drug"), null);
        var discretizer = new Discretizer(problem, problem.Rows, default);
        foreach (int steps in new[] { 100, 1_000, 10_000 })
        {
            Mesh mesh = Mesh.Even(0, 100, steps - 16, []).Graded(atStart: true, atEnd: true, 8);
            double milliseconds = Milliseconds(() => Minimize());
            long before = GC.GetAllocatedBytesForCurrentThread();
            int iterations = Minimize().Iterations;
            double megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
            Row(Count(mesh.Count), Count(iterations), Short(milliseconds, 3), Short(megabytes, 3));

            Minimum Minimize() =>
                new BoundedLbfgs(discretizer.On(mesh), 20).Minimize(Descent.Constant(mesh, [0, 0]), 1e-6, 100);
        }
    }

    private static void Plain()
    {
        Table("A predictor–corrector sweep on seir-general-incidence", "Steps", "Sweeps", "Error of the cost", "ms");
        Model model = Examples.Load("seir-general-incidence");
        double exact = model.Optimize(Tight).Cost;
        foreach (int steps in new[] { 500, 2_000, 8_000, 16_000 })
        {
            (double Cost, int Sweeps) result = default;
            double milliseconds = Milliseconds(() => result = new PlainSweep(model, steps).Solve(), seconds: 0);
            Row(Count(steps), Count(result.Sweeps), Short(Math.Abs((result.Cost / exact) - 1), 1),
                Short(milliseconds, 3));
        }
    }
}
