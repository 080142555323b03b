namespace NfwFast.Haloes.ReleasedEquilibrium;

/// <summary>
/// The distribution of the speed at one radius, v^(2−2β₀)·f(Ψ − v²/2), with f straight between its nodes.
/// </summary>
internal struct SpeedLaw
{
    /// <summary>For each node that is bound at this radius: its speed here, and f.</summary>
    private Nodes speeds, values;

    /// <summary>The probability of each step between nodes.</summary>
    private Nodes steps;

    /// <summary>The probability on each side of a node. Both are kept so that neither tail is rounded away.</summary>
    private Nodes below, above;

    private int count;
    private double beta;

    [MethodImpl(Jit.Loop)]
    public void Set<T>(in DistributionFunction f, double potential, double anisotropy = 0) where T : struct, ILanes<T>
    {
        beta = anisotropy;
        int first = 0;
        while (f.Energies[first + 1] >= potential)
        {
            first++;
        }

        count = Nodes.Count - first;
        for (int j = 0; j < count; j += T.Count)
        {
            T.Sqrt(2 * (potential - T.Load<double>(f.Energies, first + j))).Store<double>(speeds, j);
            T.Load<double>(f.Values, first + j).Store<double>(values, j);
        }

        // The first node moves to where the particle is at rest.
        double fall = f.Energies[first] - potential, gap = f.Energies[first] - f.Energies[first + 1];
        values[0] += (values[1] - values[0]) * fall / gap;
        speeds[0] = 0;
        WeighSteps<T>();
        AddUp();
    }

    /// <summary>
    /// For each of a rising row of odds, u/(1 − u), the speed with a fraction u of the particles below it.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public readonly void Invert(ReadOnlySpan<double> odds, Span<double> quantiles)
    {
        int j = count - 2;
        double speed = speeds[count - 1];
        for (int i = odds.Length - 1; i >= 0; i--)
        {
            double faster = above[0] / (1 + odds[i]), slower = odds[i] * faster;
            bool fromAbove = odds[i] > 1;
            while (fromAbove ? above[j] <= faster : below[j] >= slower)
            {
                j--;
            }

            double from = fromAbove ? speeds[j + 1] : speeds[j];
            double wanted = fromAbove ? above[j + 1] - faster : slower - below[j];
            speed = Solve(StepAt<Scalar>(j), from, wanted, guess: Math.Min(speed, speeds[j + 1]));
            quantiles[i] = speed;
        }
    }

    /// <summary>Newton's method within a step, for the speed up to which the integral is as wanted.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Solve(Step<Scalar> step, double from, double wanted, double guess)
    {
        double speed = guess, change = guess;
        for (int tries = 0; tries < 100 && Math.Abs(change) > 1e-4 * speed; tries++)
        {
            change = ((step.Integral(from, speed) - wanted) / step.Density(speed)).Value;
            speed = Math.Min(Math.Max(speed - change, step.Low.Value), step.High.Value);
        }

        return speed;
    }

    [MethodImpl(Jit.Inline)]
    private readonly Step<T> StepAt<T>(int j) where T : struct, ILanes<T> =>
        new(
            T.Load<double>(speeds, j), T.Load<double>(speeds, j + 1),
            T.Load<double>(values, j), T.Load<double>(values, j + 1), beta);

    [MethodImpl(Jit.Loop)]
    private void WeighSteps<T>() where T : struct, ILanes<T>
    {
        for (int j = 0; j < count - 1; j += T.Count)
        {
            Step<T> step = StepAt<T>(j);
            ((step.High > step.Low) & T.Max(step.Integral(step.Low, step.High), 0)).Store<double>(steps, j);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void AddUp()
    {
        double rising = 0, falling = 0;
        (below[0], above[count - 1]) = (0, 0);
        for (int j = 0, k = count - 2; k >= 0; j++, k--)
        {
            below[j + 1] = rising += steps[j];
            above[k] = falling += steps[k];
        }
    }

    /// <summary>From one node's speed to the next, where f is straight in v².</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly struct Step<T>(T low, T high, T fAtLow, T fAtHigh, double beta) where T : struct, ILanes<T>
    {
        public readonly T Low = low, High = high;

        private readonly T value = fAtLow, gradient = (fAtHigh - fAtLow) / ((high - low) * (high + low));

        [MethodImpl(Jit.Inline)]
        public T Density(T v) => (beta == 0 ? v * v : Power.Of(v, 2 - (2 * beta))) * AtSquare(v * v);

        [MethodImpl(Jit.Inline)]
        public T Integral(T a, T b) => beta == 0 ? IsotropicIntegral(a, b) : AnisotropicIntegral(a, b);

        [MethodImpl(Jit.Inline)]
        private T AtSquare(T square) => value + (gradient * (square - (Low * Low)));

        /// <summary>The weight's integral, times f at the mean of v², which is kept within the step.</summary>
        [MethodImpl(Jit.Loop)]
        private T AnisotropicIntegral(T a, T b)
        {
            double power = 3 - (2 * beta);
            T atA = Power.Of(a, power), atB = Power.Of(b, power), gain = atB - atA;
            T mean = power / (power + 2) * ((atB * b * b) - (atA * a * a)) / (gain + 1e-250);
            return gain * (1 / power) * AtSquare(T.Min(T.Max(mean, T.Min(a * a, b * b)), T.Max(a * a, b * b)));
        }

        /// <summary>∫ v²·f dv from a to b, through the means of v² and v⁴.</summary>
        [MethodImpl(Jit.Inline)]
        private T IsotropicIntegral(T a, T b)
        {
            T squares = (a * a) + (b * b), product = a * b;
            T second = (squares + product) * (1.0 / 3);
            T fourth = ((squares * (squares + product)) - (product * product)) * 0.2;
            return (b - a) * ((value * second) + (gradient * (fourth - (Low * Low * second))));
        }
    }
}
