namespace NfwFast;

/// <summary>A range of u = ln(r/rs), on which the enclosed mass is one polynomial in t from −1 to 1.</summary>
internal unsafe struct Panel
{
    /// <summary>The nodes of a panel, and the length of a column of its matrices.</summary>
    public const int Nodes = 17, PaddedNodes = 20;

    public double Start, End;

    /// <summary>
    /// All the mass inside the panel's start, and all outside its end. Neither tail is then rounded away.
    /// </summary>
    public double Inside, Outside;

    /// <summary>Until <see cref="Rescale"/>, the terms are in units of 2 to this power.</summary>
    public int Exponent;

    /// <summary>Of 1, t, … t¹⁷.</summary>
    private fixed double terms[Nodes + 1];

    public readonly double Middle => (Start + End) / 2;

    public readonly double HalfWidth => (End - Start) / 2;

    /// <summary>It is known after <see cref="Rescale"/>.</summary>
    public double Mass { readonly get; private set; }

    /// <summary>The one of some ascending panels that holds u, or else the nearest.</summary>
    public static int Holding(ReadOnlySpan<Panel> panels, double u)
    {
        int low = 0;
        for (int past = panels.Length; past - low > 1;)
        {
            int middle = (low + past) / 2;
            (low, past) = u >= panels[middle].Start ? (middle, past) : (low, middle);
        }

        return low;
    }

    /// <summary>Integrates the Chebyshev series of the mass in a unit of u. An empty series gives no mass.</summary>
    [MethodImpl(Jit.Loop)]
    public void Integrate(ReadOnlySpan<double> series)
    {
        Span<double> integral = stackalloc double[PaddedNodes];
        Matrix.Multiply(Chebyshev.PanelToIntegral, series, integral);
        double atStart = 0, halfWidth = HalfWidth;
        for (int k = Nodes; k > 0; k--)
        {
            terms[k] = integral[k - 1] * halfWidth;
            atStart = -(atStart + terms[k]);
        }

        terms[0] = -atStart;
    }

    [MethodImpl(Jit.Loop)]
    public void Rescale(int unitExponent)
    {
        double factor = Math.ScaleB(1, Exponent - unitExponent);
        for (int k = 0; k <= Nodes; k++)
        {
            terms[k] *= factor;
        }

        Mass = Math.Max(At<Scalar>(1).Mass.Value, 0);
    }

    /// <summary>The mass from the panel's start to u, and the mass in a unit of u there.</summary>
    [MethodImpl(Jit.Loop)]
    public readonly (double Mass, double Rate) At(double u)
    {
        (Scalar mass, Scalar slope) = At<Scalar>(Math.Clamp((u - Middle) / HalfWidth, -1, 1));
        return (Math.Max(mass.Value, 0), Math.Max(slope.Value / HalfWidth, 0));
    }

    /// <summary>
    /// The u up to which the panel holds a mass: Newton's method, which bisects if it leaves its bracket.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public readonly T Solve<T>(T mass, T guess) where T : struct, ILanes<T>
    {
        // Rounding can put a root just outside the panel. After a step of 1e-8, the next would be lost in rounding.
        const double Margin = 1.001, LastStep = 1e-8;
        const int MostSteps = 60;
        T low = -Margin, high = Margin, t = T.Min(T.Max((guess - Middle) / HalfWidth, -1), 1);
        for (int step = 0; step < MostSteps; step++)
        {
            (T within, T slope) = At(t);
            T isPast = within > mass, newton = t - ((within - mass) / slope), last = t;
            (low, high) = (T.Select(isPast, low, t), T.Select(isPast, t, high));
            t = T.Select((newton >= low) & (newton <= high), newton, (low + high) * 0.5);
            if (T.All(Binary64.Abs(t - last) <= LastStep))
            {
                break;
            }
        }

        return Middle + (HalfWidth * T.Min(T.Max(t, -1), 1));
    }

    /// <summary>The even and the odd terms run side by side, each with its derivative by t².</summary>
    [MethodImpl(Jit.Inline)]
    private readonly (T Mass, T Slope) At<T>(T t) where T : struct, ILanes<T>
    {
        T square = t * t, even = terms[Nodes - 1], odd = terms[Nodes], evenSlope = 0, oddSlope = 0;
        for (int k = Nodes - 3; k >= 0; k -= 2)
        {
            (evenSlope, oddSlope) = (T.Fma(evenSlope, square, even), T.Fma(oddSlope, square, odd));
            (even, odd) = (T.Fma(even, square, terms[k]), T.Fma(odd, square, terms[k + 1]));
        }

        return (T.Fma(odd, t, even), T.Fma(t + t, T.Fma(oddSlope, t, evenSlope), odd));
    }
}
