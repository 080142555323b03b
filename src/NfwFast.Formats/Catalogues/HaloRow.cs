namespace NfwFast.Formats;

/// <summary>One halo of a catalogue, with its radius in the unit of its position. What was not asked for is 0.</summary>
internal struct HaloRow
{
    public long Id, Count;
    public double X, Y, Z, Vx, Vy, Vz, Radius, Concentration, Mass, ScaleFactor;

    /// <summary>An AHF halo whose hostHalo is 0. It is a host only if no halo in the whole file has the ID 0.</summary>
    public bool IsProvisional;
}
