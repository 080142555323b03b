// Written by tools/generators/engine_fits.py. Change that program, not this file.
namespace NfwFast;

/// <summary>The 16-point Gauss–Legendre rule on [0, 1].</summary>
internal static class GaussLegendre
{
    /// <summary>The points, ascending.</summary>
    public static ReadOnlySpan<double> Nodes =>
    [
        0.005299532504175033, 0.02771248846338371, 0.06718439880608412, 0.12229779582249849,
        0.19106187779867811, 0.2709916111713863, 0.35919822461037054, 0.4524937450811813,
        0.5475062549188188, 0.6408017753896295, 0.7290083888286137, 0.8089381222013219,
        0.8777022041775016, 0.9328156011939158, 0.9722875115366163, 0.994700467495825,
    ];

    /// <summary>Their weights, which add up to 1.</summary>
    public static ReadOnlySpan<double> Weights =>
    [
        0.013576229705877048, 0.031126761969323947, 0.04757925584124639, 0.06231448562776694,
        0.07479799440828837, 0.08457825969750127, 0.09130170752246179, 0.09472530522753425,
        0.09472530522753425, 0.09130170752246179, 0.08457825969750127, 0.07479799440828837,
        0.06231448562776694, 0.04757925584124639, 0.031126761969323947, 0.013576229705877048,
    ];

    /// <summary>The 3-point rule on [0, 1].</summary>
    public static ReadOnlySpan<double> ThreeNodes => [0.1127016653792583, 0.5, 0.8872983346207417];

    public static ReadOnlySpan<double> ThreeWeights => [5.0 / 18, 8.0 / 18, 5.0 / 18];
}
