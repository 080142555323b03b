namespace NfwFast;

/// <summary>
/// The last word of the hash's counter, which keeps the kinds of draw of one seed and stream unrelated.
/// docs/random-stream.md specifies each.
/// </summary>
internal enum Purpose : ulong
{
    Uniform = 0,
    Point = 1,
    Particle = 2,
    Occupation = 3,
    Shape = 4,
    Scatter = 5,
    SingleUniform = 6,
    SinglePolarAngle = 7,
    SingleAzimuth = 8,
    CatalogueSeed = 9,
    BulgeParticle = 10,

    /// <summary>The first of the eight that each component of a galaxy takes in turn.</summary>
    GalaxyParticle = 16,
}
