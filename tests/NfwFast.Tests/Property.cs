using CsCheck;

namespace NfwFast.Tests;

/// <summary>
/// Checks a property on cases that are the same in every run. CsCheck's own seed fixes only the first case.
/// </summary>
internal static class Property
{
    public static void Holds<T>(Gen<T> cases, int count, Action<T> assert)
    {
        var source = new PCG(1, 2018);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(source, null, out _);
            Exception? failure = Record.Exception(() => assert(value));
            Assert.True(failure is null, $"case {value}: {failure}");
        }
    }

    /// <summary>Spread evenly in the logarithm.</summary>
    public static Gen<double> Magnitude(double low, double high) =>
        Gen.Int[0, 1 << 30].Select(i => Math.Clamp(low * Math.Pow(high / low, i / (double)(1 << 30)), low, high));
}
