namespace NfwFast.Haloes;

/// <summary>Keeps a profile's satellite tables between C# calls, for the latest concentration bias.</summary>
internal sealed unsafe class ProfileTableCache(FunctionTables ofProfile, double bias)
{
    private readonly FunctionTables ofProfile = ofProfile, ofBias = new(count: 1);
    private readonly double bias = bias;

    public static ProfileTableCache Of(RadialProfile profile, double bias)
    {
        var cache = profile.Attachment as ProfileTableCache;
        if (cache?.bias != bias)
        {
            profile.Attachment = cache = new(cache?.ofProfile ?? new(count: 2), bias);
        }

        return cache;
    }

    /// <summary>The tables' pointers are valid while the profile and this cache are alive.</summary>
    public SatelliteTables Tables(RadialProfile profile, bool isTracer) => new()
    {
        Profile = (ProfileModel*)Unsafe.AsPointer(ref profile.Model),
        Masses = ofProfile.Find(0),
        Radii = ofProfile.Find(1),
        Variances = isTracer ? ofBias.Find(0) : null,
    };
}
