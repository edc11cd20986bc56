using System.Runtime.InteropServices;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Integration.Lanes;

namespace FoodWebVerify.Benchmarks.Integration;

/// <summary>Our batch integrator beside Boost.odeint, CVODE and SciPy, on one core.</summary>
internal sealed class SpeedBenchmark
{
    private const int Repeats = 5;

    private readonly Workload workload;
    private readonly double[][] references;
    private double tolerance;
    private double ourSeconds;

    private SpeedBenchmark(Workload workload, int checkedCases)
    {
        this.workload = workload;
        references = Array.ConvertAll(workload.Cases(checkedCases), workload.Reference);
        Markdown.Heading(workload.Name);
        Markdown.Paragraph(
            $"{workload.Count:n0} solutions from ({string.Join(", ", workload.Start)}) to t = {workload.End}: "
                + $"{workload.Description}."
        );
        Markdown.Table(
            "tolerance",
            "solver",
            "CPU seconds",
            "times ours",
            "largest error",
            "cases timed",
            "cases checked"
        );
    }

    public static void Run()
    {
        Markdown.Paragraph(
            $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, "
                + $"{VectorKind.Native.Width} lanes, {Environment.ProcessorCount} cores."
        );
        new SpeedBenchmark(Workload.FearScavenger(), 256).CompareExplicit();
        new SpeedBenchmark(Workload.LotkaVolterra, 64).CompareExplicit();
        new SpeedBenchmark(Workload.Oregonator, 16).CompareStiff();
    }

    private void CompareExplicit()
    {
        RunOurs(1e-12);
        RunPeer("Boost.odeint RKF78", Peer.Odeint, workload.Count, Repeats);
        RunPeer("CVODE Adams", Peer.Cvode, 64, 1);
        RunPeer("SciPy DOP853", Peer.SciPy, 16, 1);

        // CVODE and SciPy do not work to a tolerance this near the rounding error.
        RunOurs(1e-15);
        RunPeer("Boost.odeint RKF78", Peer.Odeint, workload.Count, Repeats);
    }

    private void CompareStiff()
    {
        RunOurs(1e-10);
        RunPeer("CVODE BDF", Peer.Cvode, workload.Count, 2);
        RunPeer("SciPy LSODA", Peer.SciPy, 4, 1);
        RunPeer("Boost.odeint RKF78", Peer.Odeint, 1, 1);
    }

    private void RunOurs(double newTolerance)
    {
        tolerance = newTolerance;
        var cases = workload.Cases(workload.Count);
        Trajectory[] trajectories = [];
        void Integrate()
        {
            trajectories = Array.ConvertAll(cases, workload.Begin);
            new Batch(Flow.Of(workload.System), new() { Tolerance = tolerance }).Run(trajectories);
        }

        ourSeconds = Timing.Cpu(Integrate, Repeats);
        Report("**FoodWebVerify**", new(ourSeconds, Array.ConvertAll(trajectories, trajectory => trajectory.State)));
    }

    private void RunPeer(string name, Peer peer, int count, int repeats)
    {
        try
        {
            Report(name, peer.Run(workload, workload.Cases(count), tolerance, repeats));
        }
        catch (InvalidOperationException failure)
        {
            Markdown.Row($"{tolerance:0e0}", name, $"not run: {failure.Message}", "", "", "", "");
        }
    }

    // Time is scaled to the whole workload. Errors are absolute up to size 1 and relative beyond, as the tolerance is.
    private void Report(string name, Measurement measured)
    {
        var (timed, compared) = (measured.Finals.Length, Math.Min(measured.Finals.Length, references.Length));
        var seconds = measured.Seconds * workload.Count / timed;
        var error = Enumerable
            .Range(0, compared)
            .SelectMany(i => measured.Finals[i * timed / compared].Zip(references[i * references.Length / compared]))
            .Select(pair => Math.Abs(pair.First - pair.Second) / Math.Max(1, Math.Abs(pair.Second)))
            .Aggregate(Math.Max);
        Markdown.Row(
            $"{tolerance:0e0}",
            name,
            $"{seconds:g3}",
            $"{seconds / ourSeconds:n1}",
            $"{error:0.0e0}",
            $"{timed}",
            $"{compared}"
        );
    }
}
