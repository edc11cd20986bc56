namespace FoodWebVerify.Oracle.Bifurcations.Cycles;

/// <summary>
/// Newton's method for a cycle, as a loop that meets du/dt = T f(u, p) at the Gauss points of each interval. It needs
/// no integration, so an unstable cycle is as easy as a stable one.
/// </summary>
/// <remarks>
/// The method is AUTO's (Doedel, Keller and Kernévez, 1991): an integral fixes the phase, and the inner points and
/// then the nodes are eliminated interval by interval. A row here stands for the equation row · unknowns = 0, and its
/// last unknowns are 1 or 0, to choose a right-hand side.
/// </remarks>
internal sealed class Collocation(CycleField field)
{
    private const int MaxIterations = 8;

    // After a step of this length the error is about its square.
    private const double LastStep = 1e-7;
    private const double LongestStep = 1;

    private readonly int n = field.Dimension;

    /// <summary>
    /// The cycle near the guess on the plane through it with this normal, and the branch's unit tangent on the side of
    /// the normal. Null if the iteration fails.
    /// </summary>
    public (MeshLoop Cycle, MeshLoop Tangent)? Correct(MeshLoop guess, MeshLoop normal, double[] scales)
    {
        double[][] planes = [guess.Derivative().Dual(scales), normal.Dual(scales)];
        var loop = guess;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var (step, tangent) = Solve(loop, planes, loop.Plus(-1, guess).Values);
            var length = step.Length(scales);
            if (!(length < LongestStep))
            {
                return null;
            }

            loop = loop.Plus(1, step);
            if (length < LastStep)
            {
                return (loop, tangent.Times(1 / tangent.Length(scales)));
            }
        }

        return null;
    }

    /// <summary>
    /// The equations of the inner points for v' = A v on an interval, reduced: an inner point is minus its rows' last
    /// columns times the start and the further unknowns.
    /// </summary>
    /// <param name="stages">
    /// At each inner point, the rows of A and then of the further unknowns, times the duration.
    /// </param>
    public static double[][] InnerPoints(double[][][] stages, int further)
    {
        var size = stages[0].Length;
        var inner = GaussPoints.Stages * size;
        var rows = RowReduction.Zeros(inner, inner + size + further);
        for (var r = 0; r < inner; r++)
        {
            var (stage, i) = Math.DivRem(r, size);
            var slopes = GaussPoints.Slopes[stage + 1];
            rows[r][inner + i] = slopes[0];
            for (var other = 0; other < GaussPoints.Stages; other++)
            {
                rows[r][other * size + i] = slopes[other + 1];
            }

            RowReduction.AddMultiple(rows[r].AsSpan(stage * size), -1, stages[stage][i].AsSpan(0, size));
            RowReduction.AddMultiple(rows[r].AsSpan(inner + size), -1, stages[stage][i].AsSpan(size, further));
        }

        RowReduction.Reduce(rows, inner, inner);
        return rows;
    }

    /// <summary>The end of that interval, by the start and the further unknowns.</summary>
    public static double[][] End(double[][] innerPoints)
    {
        var inner = innerPoints.Length;
        var size = inner / GaussPoints.Stages;
        var end = RowReduction.Zeros(size, innerPoints[0].Length - inner);
        for (var r = 0; r < inner; r++)
        {
            RowReduction.AddMultiple(end[r % size], -GaussPoints.AtEnd[r / size + 1], innerPoints[r].AsSpan(inner));
        }

        for (var i = 0; i < size; i++)
        {
            end[i][i] += GaussPoints.AtEnd[0];
        }

        return end;
    }

    // The columns of the work are: this node, the next, the first, ln T, p, and the two right-hand sides. Its rows are
    // those that tie this node to the first, those that tie it to the next, and the two planes.
    private (MeshLoop Step, MeshLoop Tangent) Solve(MeshLoop loop, double[][] planes, double[] offset)
    {
        var work = RowReduction.Zeros(2 * n + 2, 3 * n + 4);
        for (var i = 0; i < n; i++)
        {
            (work[i][i], work[i][2 * n + i]) = (1, -1);
        }

        foreach (var (row, plane) in work[^2..].Zip(planes))
        {
            (row[^4], row[^3], row[^2]) = (plane[^2], plane[^1], RowReduction.Dot(plane, offset));
        }

        work[^1][^1] = -1;
        var innerPoints = new double[loop.Intervals][][];
        var nodes = new double[loop.Intervals][][];
        for (var interval = 0; interval < loop.Intervals; interval++)
        {
            innerPoints[interval] = InnerPoints(Stages(loop, interval), further: 3);
            AddInterval(work, loop, interval, innerPoints[interval], planes);
            RowReduction.Reduce(work, n, 2 * n);
            nodes[interval] = work[..n];
            work = [.. work[n..^2], .. RowReduction.Zeros(n, 3 * n + 4), .. work[^2..]];
            foreach (var row in work)
            {
                row.AsSpan(n, n).CopyTo(row);
                row.AsSpan(n, n).Clear();
            }
        }

        // The last node is the first.
        double[][] closed = [.. work[..n], .. work[^2..]];
        Array.ForEach(closed, row => RowReduction.AddMultiple(row.AsSpan(2 * n), 1, row.AsSpan(0, n)));
        closed = Array.ConvertAll(closed, row => row[(2 * n)..]);
        RowReduction.Reduce(closed, n + 2, n + 2);
        return (
            Substitute(loop, nodes, innerPoints, [.. closed.Select(row => -row[^2]), 1, 0]),
            Substitute(loop, nodes, innerPoints, [.. closed.Select(row => -row[^1]), 0, 1])
        );
    }

    // The further unknowns are ln T, p and the 1 of the residual.
    private double[][][] Stages(MeshLoop loop, int interval)
    {
        var duration = loop.Width(interval) * loop.Period;
        var stages = new double[GaussPoints.Stages][][];
        for (var stage = 0; stage < stages.Length; stage++)
        {
            var linearised = field.Linearised(loop.Point(interval, stage + 1), loop.Parameter);
            var slope = loop.Combined(interval, GaussPoints.Slopes[stage + 1]);
            stages[stage] = RowReduction.Zeros(n, n + 3);
            for (var i = 0; i < n; i++)
            {
                var row = stages[stage][i];
                var change = duration * linearised[i][^1];
                RowReduction.AddMultiple(row, duration, linearised[i].AsSpan(0, n));
                (row[^3], row[^2], row[^1]) = (change, duration * linearised[i][^2], change - slope[i]);
            }
        }

        return stages;
    }

    private void AddInterval(double[][] work, MeshLoop loop, int interval, double[][] innerPoints, double[][] planes)
    {
        void Add(double[] row, double factor, ReadOnlySpan<double> byStart)
        {
            RowReduction.AddMultiple(row, factor, byStart[..n]);
            RowReduction.AddMultiple(row.AsSpan(3 * n), factor, byStart[n..]);
        }

        var end = End(innerPoints);
        var reached = loop.Combined(interval, GaussPoints.AtEnd);
        var next = loop.Point((interval + 1) % loop.Intervals, 0);
        for (var i = 0; i < n; i++)
        {
            Add(work[n + i], 1, end[i]);
            work[n + i][n + i] = -1;
            work[n + i][^2] += reached[i] - next[i];
        }

        var first = (interval * GaussPoints.Count + 1) * n;
        for (var r = 0; r < innerPoints.Length; r++)
        {
            Add(work[^2], -planes[0][first + r], innerPoints[r].AsSpan(innerPoints.Length));
            Add(work[^1], -planes[1][first + r], innerPoints[r].AsSpan(innerPoints.Length));
        }
    }

    // From the first node, ln T, p and the choice of the right-hand side, back through the intervals.
    private MeshLoop Substitute(MeshLoop loop, double[][][] nodes, double[][][] innerPoints, double[] solved)
    {
        var result = loop with { Values = new double[loop.Values.Length] };
        (result.Values[^2], result.Values[^1]) = (solved[n], solved[n + 1]);
        double[] byNext = [.. solved[..n], .. solved];
        var byStart = solved[..^1];
        for (var interval = loop.Intervals - 1; interval >= 0; interval--)
        {
            var points = result.Values.AsSpan(interval * GaussPoints.Count * n);
            for (var i = 0; i < n; i++)
            {
                points[i] = -RowReduction.Dot(nodes[interval][i].AsSpan(n), byNext);
            }

            points[..n].CopyTo(byNext);
            points[..n].CopyTo(byStart);
            var rows = innerPoints[interval];
            for (var r = 0; r < rows.Length; r++)
            {
                points[n + r] = -RowReduction.Dot(rows[r].AsSpan(rows.Length), byStart);
            }
        }

        return result;
    }
}
