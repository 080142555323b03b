namespace NfwFast.Haloes;

/// <summary>The distribution of the speed at one radius, v²·f(Ψ − v²/2), with f straight between its nodes.</summary>
internal readonly ref struct SpeedLaw
{
    /// <summary>The doubles that one takes.</summary>
    public const int Room = 4 * DistributionFunction.Nodes;

    // For each node: its speed here, f, and the probability on each side of it. Both sides are kept so that neither tail is rounded away.
    private readonly Span<double> speeds, values, below, above;

    [MethodImpl(Jit.Loop)]
    public SpeedLaw(DistributionFunction f, double potential, Span<double> room)
    {
        int first = 0;
        while (f.Energies[first + 1] >= potential)
        {
            first++;
        }

        int count = DistributionFunction.Nodes - first;
        speeds = room[..count];
        values = room.Slice(count, count);
        below = room.Slice(2 * count, count);
        above = room.Slice(3 * count, count);
        f.Values[first..].CopyTo(values);
        values[0] += (values[1] - values[0]) * (f.Energies[first] - potential) / (f.Energies[first] - f.Energies[first + 1]);
        (speeds[0], below[0], above[^1]) = (0, 0, 0);
        for (int j = 1; j < count; j++)
        {
            speeds[j] = Math.Sqrt(2 * (potential - f.Energies[first + j]));
            above[j - 1] = speeds[j] > speeds[j - 1] ? Integral(j - 1, Gradient(j - 1), speeds[j - 1], speeds[j]) : 0;
            below[j] = below[j - 1] + above[j - 1];
        }

        for (int j = count - 2; j >= 0; j--)
        {
            above[j] += above[j + 1];
        }
    }

    /// <summary>Replaces each of a rising row of odds, u/(1 − u), by the speed that has a fraction u of the particles below it.</summary>
    [MethodImpl(Jit.Loop)]
    public void Invert(Span<double> oddsThenSpeeds)
    {
        int j = speeds.Length - 2;
        double speed = speeds[^1];
        for (int i = oddsThenSpeeds.Length - 1; i >= 0; i--)
        {
            double odds = oddsThenSpeeds[i], faster = above[0] / (1 + odds), slower = odds * faster;
            while (odds > 1 ? above[j] <= faster : below[j] >= slower)
            {
                j--;
            }

            (double from, double wanted) = odds > 1 ? (speeds[j + 1], above[j + 1] - faster) : (speeds[j], slower - below[j]);
            oddsThenSpeeds[i] = speed = Solve(j, from, wanted, Math.Min(speed, speeds[j + 1]));
        }
    }

    /// <summary>Newton's method within step j, for the speed at which the integral from <paramref name="from"/> is as wanted.</summary>
    [MethodImpl(Jit.Inline)]
    private double Solve(int j, double from, double wanted, double speed)
    {
        double gradient = Gradient(j), step = speed;
        for (int tries = 0; tries < 100 && Math.Abs(step) > 1e-4 * speed; tries++)
        {
            step = (Integral(j, gradient, from, speed) - wanted) / (speed * speed * (values[j] + (gradient * ((speed * speed) - (speeds[j] * speeds[j])))));
            speed = Math.Min(Math.Max(speed - step, speeds[j]), speeds[j + 1]);
        }

        return speed;
    }

    /// <summary>df/d(v²) on step j.</summary>
    [MethodImpl(Jit.Inline)]
    private double Gradient(int j) => (values[j + 1] - values[j]) / ((speeds[j + 1] - speeds[j]) * (speeds[j + 1] + speeds[j]));

    /// <summary>∫ v²·f dv from a to b within step j, through the means of v² and v⁴.</summary>
    [MethodImpl(Jit.Inline)]
    private double Integral(int j, double gradient, double a, double b)
    {
        double squares = (a * a) + (b * b), product = a * b;
        double second = (squares + product) * (1.0 / 3), fourth = ((squares * (squares + product)) - (product * product)) * 0.2;
        return (b - a) * ((values[j] * second) + (gradient * (fourth - (speeds[j] * speeds[j] * second))));
    }
}
