namespace NfwFast;

/// <summary>How far the fitted curve of a table lies from its rows, in the natural logarithm of their values.</summary>
/// <param name="RootMeanSquare">Over the rows. A small one is a relative difference.</param>
/// <param name="Largest">That of the farthest row.</param>
/// <param name="RadiusOfLargest">The radius of the farthest row.</param>
public readonly record struct TableDeviation(double RootMeanSquare, double Largest, double RadiusOfLargest);
