namespace NfwFast.Native;

/// <summary>Whether a catalogue's masses and radii give haloes that could exist.</summary>
internal unsafe struct UnitCheck : ICall
{
    public void* Catalogue, Options;
    public int* Fault;
    public double* Factor;
    public HaloTally* Tally;

    public readonly Refusal? Run()
    {
        Census call = default;
        Refusal? refusal = Audit.Measure(Catalogue, Options, Tally, needsUnit: true, ref call)
            ?? Region.Check(1, [Region.Of("fault", Fault, 1), Region.Of("factor", Factor, 1)], []);
        if (refusal is null)
        {
            HaloStatistics haloes = Tally->Statistics();
            UnitDiagnosis found = HaloUnits.Diagnose(haloes.Mass, double.IsNaN(haloes.Density) ? 1 : haloes.Density);
            *Fault = (int)found.Fault;
            *Factor = found.Factor;
        }

        return refusal;
    }
}
