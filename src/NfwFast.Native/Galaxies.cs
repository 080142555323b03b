using NfwFast.Haloes;

namespace NfwFast.Native;

/// <summary>Centrals and satellites from the occupation model.</summary>
internal unsafe struct Galaxies(Galaxies.Model* model, long* ids, double* masses, bool* centrals, long* satellites, long haloes, ulong seed, int threads) : ICall, ISlices
{
    private OccupationLaw law;

    [UnmanagedCallersOnly(EntryPoint = "engine_zheng07")]
    public static int Export(Report* report, Model* model, long* ids, double* masses, bool* centrals, long* satellites, long haloes, ulong seed, int threads) =>
        Report.Of(report, new Galaxies(model, ids, masses, centrals, satellites, haloes, seed, threads));

    public Refusal? Run()
    {
        if (model is null)
        {
            return Region.Null(nameof(model));
        }

        law = new(model->LogMmin, model->SigmaLogM, model->LogM0, model->LogM1, model->Alpha, model->Unmodulated == 0);
        return law.Check()
            ?? Population.CheckRows(haloes)
            ?? Region.Check(
                haloes,
                [new(nameof(centrals), centrals, haloes, sizeof(bool)), new(nameof(satellites), satellites, haloes, sizeof(long))],
                [new(nameof(ids), ids, haloes, sizeof(long)), new(nameof(masses), masses, haloes, sizeof(double))])
            ?? law.Check(new(masses, (int)haloes))
            ?? Team.Share(this, haloes, threads, Occupation.Chunk);
    }

    public readonly void Run(long first, int length) =>
        Occupation.Draw(law, new(ids + first, length), new(masses + first, length), new(centrals + first, length), new(satellites + first, length), seed, Execution.Serial);

    /// <summary>C's nfwfast_zheng07_model.</summary>
    public readonly record struct Model(double LogMmin, double SigmaLogM, double LogM0, double LogM1, double Alpha, int Unmodulated);
}
