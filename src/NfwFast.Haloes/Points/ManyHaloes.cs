using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>
/// The points of a catalogue that has passed its census. Threads share the points, so no halo is too large to share.
/// </summary>
/// <param name="census">It holds the haloes, the options and the outputs.</param>
/// <param name="seed">Of every draw.</param>
/// <param name="start">The number, among the catalogue's points, of the first to make.</param>
/// <param name="firstOutput">Where that point goes among the outputs' vectors.</param>
internal readonly unsafe struct ManyHaloes(Census* census, ulong seed, long start, long firstOutput) : IJob
{
    /// <summary>About as long as a chunk of radii takes.</summary>
    public const int Chunk = Driver.Chunk / 4;

    private ref readonly HaloColumns Haloes => ref census->Haloes;

    private ref readonly PopulationOptions.Values Options => ref census->Options;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Cursor cursor = census->Seek(start + first);
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length, ref cursor);
        }
    }

    /// <summary>Adds each point's halo's vector, from a column of triples.</summary>
    [MethodImpl(Jit.Loop)]
    private static void AddHalos<T>(Runs runs, ReadOnlySpan<double> triples, Vectors vectors)
        where T : struct, ILanes<T>
    {
        Span<double> halos = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        for (int axis = 0; axis < 3; axis++)
        {
            if (triples.IsEmpty)
            {
                halos.Clear();
            }
            else
            {
                runs.Fetch<T>(triples[axis..], halos, stride: 3);
            }

            Span<double> coordinates = vectors[axis];
            for (int i = 0; i < coordinates.Length; i += T.Count)
            {
                (T.Load(coordinates, i) + T.Load(halos, i)).Store(coordinates, i);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count, ref Cursor cursor) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 8)], Tile.RoundUp<T>(count));
        var runs = Runs.Lay<T>(ref scratch, Haloes, count, ref cursor);
        var draws = new Draws(ref scratch);
        Span<double> shareOfReach = scratch.Take();

        Destination places = new Destination(&census->Positions).Slice(firstOutput + first, count);
        Destination motions = new Destination(&census->Velocities).Slice(firstOutput + first, count);
        Draw<T>(runs, draws, places);
        FindRadii<T>(runs, draws.Fraction, shareOfReach);
        PlaceAndMove<T>(runs, draws, shareOfReach, places, motions);
    }

    [MethodImpl(Jit.Loop)]
    private void Draw<T>(Runs runs, Draws draws, Destination upcoming) where T : struct, ILanes<T>
    {
        Span<double> ids = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        runs.Fetch<T>(MemoryMarshal.Cast<long, double>(Haloes.Ids.Span), ids);
        Draws.Fill<T, Listed>(draws, seed, new(ids, runs.Numbers), Purpose.Point, upcoming);
    }

    /// <summary>The quantile of a profile whose extent is the points' outer radius in their own scale radii.</summary>
    [MethodImpl(Jit.Loop)]
    private void FindRadii<T>(Runs runs, ReadOnlySpan<double> fractions, Span<double> shareOfReach)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 3)], runs.Length);
        Span<double> extents = scratch.Take(), masses = scratch.Take(), lowMasses = scratch.Take();
        Span<double> concentrations = runs.Gather<T>(Haloes.Concentrations.Span, extents);
        T extentPerConcentration = Options.ConcentrationBias * Options.OuterRadius;
        for (int run = 0; run < concentrations.Length; run += T.Count)
        {
            T extent = T.Load(concentrations, run) * extentPerConcentration;
            var mass = EnclosedMass<T>.Within(extent);
            extent.Store(extents, run);
            mass.High.Store(masses, run);
            mass.Low.Store(lowMasses, run);
        }

        runs.Spread<T>(extents);
        runs.Spread<T>(masses);
        runs.Spread<T>(lowMasses);
        Quantile.Apply<T, VaryingShapes>(new(extents, masses, lowMasses), fractions, shareOfReach);
    }

    [MethodImpl(Jit.Loop)]
    private void PlaceAndMove<T>(
        Runs runs, Draws draws, ReadOnlySpan<double> shareOfReach, Destination places, Destination motions)
        where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], runs.Length);
        Vectors positions = new(ref scratch), velocities = new(ref scratch);
        Span<double> sizes = scratch.Take();

        ScaleRadii<T>(runs, shareOfReach, radii: sizes);
        Isotropy.Orient<T>(lengths: sizes, draws.Direction, positions, places);
        if (Haloes.HasShapes)
        {
            Triaxial.Apply<T>(runs, Haloes, seed, positions);
        }

        AddHalos<T>(runs, Haloes.Positions.Span, positions);
        if (Options.NeedsVelocities(motions.IsWanted))
        {
            Dispersion.Find<T>(runs, *census, shareOfReach, variances: sizes);
            Isotropy.Gaussian<T>(variances: sizes, draws, velocities, motions.IsWanted ? motions : places);
            AddHalos<T>(runs, Haloes.Velocities.Span, velocities);
        }

        if (motions.IsWanted)
        {
            motions.Deliver<T>(velocities);
        }

        if (Options.RedshiftSpace != 0)
        {
            int sight = (int)Options.RedshiftSpace - 1;
            ShiftByVelocity<T>(positions[sight], velocities[sight]);
        }

        for (int axis = 0; axis < 3 && Options.BoxSize > 0; axis++)
        {
            PeriodicBox.Wrap<T>(positions[axis], Options.BoxSize);
        }

        places.Deliver<T>(positions, Options.BoxSize);
    }

    /// <summary>Each point's distance from its halo's centre, in the catalogue's unit.</summary>
    [MethodImpl(Jit.Loop)]
    private void ScaleRadii<T>(Runs runs, ReadOnlySpan<double> shareOfReach, Span<double> radii)
        where T : struct, ILanes<T>
    {
        Span<double> virialRadii = new Scratch(stackalloc double[Scratch.For(tiles: 1)], runs.Length).Take();
        runs.Fetch<T>(Haloes.VirialRadii.Span, virialRadii);
        T outerRadius = Options.OuterRadius;
        for (int i = 0; i < radii.Length; i += T.Count)
        {
            T reach = T.Load(virialRadii, i) * outerRadius;
            T radius = T.Load(shareOfReach, i) * reach;
            (radius & Runs.IsSatellite(T.Load(runs.Numbers, i))).Store(radii, i);
        }
    }

    /// <summary>In redshift space, a comoving coordinate moves by v/(a·H(a)).</summary>
    [MethodImpl(Jit.Loop)]
    private void ShiftByVelocity<T>(Span<double> coordinates, ReadOnlySpan<double> velocities)
        where T : struct, ILanes<T>
    {
        T lengthPerSpeed = 1 / (Options.ScaleFactor * Options.Cosmology.HubbleParameter * Options.KpcPerUnit);
        for (int i = 0; i < coordinates.Length; i += T.Count)
        {
            T.Fma(T.Load(velocities, i), lengthPerSpeed, T.Load(coordinates, i)).Store(coordinates, i);
        }
    }
}
