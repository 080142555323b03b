using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>The block of memory behind C's nfwfast_equilibrium: this header, and then the model's tables. The C side allocates it.</summary>
[StructLayout(LayoutKind.Explicit)]
internal unsafe struct Equilibrium
{
    // The C side reads the first two.
    [FieldOffset(0)] private double totalMass;
    [FieldOffset(8)] private double maximumRadius;
    [FieldOffset(16)] private EquilibriumModel model;

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_size")]
    public static long Size() => sizeof(Equilibrium) + (EquilibriumModel.Room * sizeof(double));

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_create")]
    public static int Create(Report* report, Equilibrium* halo, double mass, double virialRadius, double concentration, double taper) =>
        Report.Of(report, new Creation(halo, mass, virialRadius, concentration, taper));

    [UnmanagedCallersOnly(EntryPoint = "engine_equilibrium_sample")]
    public static int Sample(Report* report, Equilibrium* halo, double* positions, double* velocities, long count, ulong seed, ulong stream, long start, int mirrored, int threads) =>
        Report.Of(report, new Drawing(halo, positions, velocities, count, new(seed, stream), start, mirrored != 0, threads));

    [UnmanagedCallersOnly(EntryPoint = "engine_virial_radius")]
    public static int VirialRadius(Report* report, double mass, double overdensity, double hubbleConstant, double* radius) =>
        Report.Of(report, new Derivation(mass, overdensity, hubbleConstant, radius));

    private static Span<double> Room(Equilibrium* halo) => new(halo + 1, EquilibriumModel.Room);

    private readonly struct Creation(Equilibrium* halo, double mass, double virialRadius, double concentration, double taper) : ICall
    {
        public Refusal? Run()
        {
            Refusal? refusal = EquilibriumModel.Create(mass, virialRadius, concentration, taper, Room(halo), out halo->model);
            (halo->totalMass, halo->maximumRadius) = (halo->model.TotalMass, halo->model.MaximumRadius);
            return refusal;
        }
    }

    private readonly struct Drawing(Equilibrium* halo, double* positions, double* velocities, long count, RandomStream random, long start, bool mirrored, int threads) : ICall, ISlices
    {
        public Refusal? Run() =>
            (halo is null ? Region.Null(nameof(halo)) : null)
            ?? Region.Check(count, [new(nameof(positions), positions, count, 3 * sizeof(double)), new(nameof(velocities), velocities, count, 3 * sizeof(double), optional: true)], [])
            ?? Region.CheckStart(start, count)
            ?? Team.Share(this, count, threads, Particles.Chunk);

        public void Run(long first, int length) => halo->model.Sample(
            Room(halo), new(positions + (3 * first), 3 * length), velocities is null ? default : new(velocities + (3 * first), 3 * length), random, start + first, mirrored, Execution.Serial);
    }

    private readonly struct Derivation(double mass, double overdensity, double hubbleConstant, double* radius) : ICall
    {
        public Refusal? Run()
        {
            Refusal? refusal = EquilibriumModel.FindVirialRadius(mass, overdensity, hubbleConstant, out double found) ?? (radius is null ? Region.Null(nameof(radius)) : null);
            if (refusal is null)
            {
                *radius = found;
            }

            return refusal;
        }
    }
}
