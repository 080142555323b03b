using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NfwFast;

/// <summary>
/// <see cref="ILanes{T}.LoadQuads"/> for each width. x86 shuffles within blocks of 128 bits, so each load goes straight
/// to the block where its lane ends. A width that the CPU lacks joins two halves.
/// </summary>
internal static unsafe class Transposition
{
    /// <summary>Selectors of shufps and vshuff64x2, two bits for each place of the result.</summary>
    private const byte LowPairs = 0b01_00_01_00, HighPairs = 0b11_10_11_10, Evens = 0b10_00_10_00, Odds = 0b11_01_11_01;

    [MethodImpl(Jit.Inline)]
    public static Quad<Vector128<TReal>> Load128<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i) => new(
        Term<TReal, TItem>(table, offsets, i),
        Term<TReal, TItem>(table + Unsafe.SizeOf<TReal>(), offsets, i),
        Term<TReal, TItem>(table + (2 * Unsafe.SizeOf<TReal>()), offsets, i),
        Term<TReal, TItem>(table + (3 * Unsafe.SizeOf<TReal>()), offsets, i));

    [MethodImpl(Jit.Inline)]
    public static Quad<Vector256<TReal>> Load256<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        if (!Avx.IsSupported)
        {
            var low = Load128<TReal, TItem>(table, offsets, i);
            var high = Load128<TReal, TItem>(table, offsets, i + Vector128<TReal>.Count);
            return new(
                Vector256.Create(low.A, high.A), Vector256.Create(low.B, high.B),
                Vector256.Create(low.C, high.C), Vector256.Create(low.D, high.D));
        }

        return typeof(TReal) == typeof(float)
            ? Singles256<TReal, TItem>(table, offsets, i)
            : Doubles256<TReal, TItem>(table, offsets, i);
    }

    [MethodImpl(Jit.Inline)]
    public static Quad<Vector512<TReal>> Load512<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        if (!Avx512F.IsSupported)
        {
            var low = Load256<TReal, TItem>(table, offsets, i);
            var high = Load256<TReal, TItem>(table, offsets, i + Vector256<TReal>.Count);
            return new(
                Vector512.Create(low.A, high.A), Vector512.Create(low.B, high.B),
                Vector512.Create(low.C, high.C), Vector512.Create(low.D, high.D));
        }

        return typeof(TReal) == typeof(float)
            ? Singles512<TReal, TItem>(table, offsets, i)
            : Doubles512<TReal, TItem>(table, offsets, i);
    }

    /// <summary>The first four doubles of each lane's row, plus a factor times the next four.</summary>
    [MethodImpl(Jit.Inline)]
    public static Quad<T> LoadFolded<T, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i, T factor)
        where T : struct, ILanes<T>
    {
        if (typeof(T) == typeof(Lanes256<double>) && Avx2.IsSupported && Fma.IsSupported)
        {
            Quad<Vector256<double>> folded = Folded256(table, offsets, i, Unsafe.BitCast<T, Vector256<double>>(factor));
            return new(
                Unsafe.BitCast<Vector256<double>, T>(folded.A), Unsafe.BitCast<Vector256<double>, T>(folded.B),
                Unsafe.BitCast<Vector256<double>, T>(folded.C), Unsafe.BitCast<Vector256<double>, T>(folded.D));
        }

        Quad<T> low = T.LoadQuads(table, offsets, i), high = T.LoadQuads(table + (4 * sizeof(double)), offsets, i);
        return new(
            T.Fma(high.A, factor, low.A), T.Fma(high.B, factor, low.B),
            T.Fma(high.C, factor, low.C), T.Fma(high.D, factor, low.D));
    }

    /// <summary>A row that is folded before it is transposed takes half the loads and fewer shuffles.</summary>
    [MethodImpl(Jit.Inline)]
    private static Quad<Vector256<double>> Folded256<TItem>(
        byte* table, ReadOnlySpan<TItem> offsets, int i, Vector256<double> factors)
    {
        Vector256<double> row0 = FoldedRow(table, offsets, i, 0, Avx2.Permute4x64(factors, 0b00_00_00_00));
        Vector256<double> row1 = FoldedRow(table, offsets, i, 1, Avx2.Permute4x64(factors, 0b01_01_01_01));
        Vector256<double> row2 = FoldedRow(table, offsets, i, 2, Avx2.Permute4x64(factors, 0b10_10_10_10));
        Vector256<double> row3 = FoldedRow(table, offsets, i, 3, Avx2.Permute4x64(factors, 0b11_11_11_11));
        Vector256<double> ac01 = Avx.UnpackLow(row0, row1), bd01 = Avx.UnpackHigh(row0, row1);
        Vector256<double> ac23 = Avx.UnpackLow(row2, row3), bd23 = Avx.UnpackHigh(row2, row3);
        const byte LowHalves = 0x20, HighHalves = 0x31;
        return new(
            Avx.Permute2x128(ac01, ac23, LowHalves), Avx.Permute2x128(bd01, bd23, LowHalves),
            Avx.Permute2x128(ac01, ac23, HighHalves), Avx.Permute2x128(bd01, bd23, HighHalves));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<double> FoldedRow<TItem>(
        byte* table, ReadOnlySpan<TItem> offsets, int i, int lane, Vector256<double> factor) => Fma.MultiplyAdd(
            Memory.ReadRow<Vector256<double>, TItem>(table + (4 * sizeof(double)), offsets, i, lane),
            factor,
            Memory.ReadRow<Vector256<double>, TItem>(table, offsets, i, lane));

    [MethodImpl(Jit.Inline)]
    private static Vector128<TReal> Term<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i) =>
        typeof(TReal) == typeof(float)
            ? Vector128.Create(
                Memory.ReadRow<float, TItem>(table, offsets, i, 0),
                Memory.ReadRow<float, TItem>(table, offsets, i, 1),
                Memory.ReadRow<float, TItem>(table, offsets, i, 2),
                Memory.ReadRow<float, TItem>(table, offsets, i, 3)).As<float, TReal>()
            : Vector128.Create(
                Memory.ReadRow<double, TItem>(table, offsets, i, 0),
                Memory.ReadRow<double, TItem>(table, offsets, i, 1)).As<double, TReal>();

    [MethodImpl(Jit.Inline)]
    private static Quad<Vector256<TReal>> Singles256<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        Vector256<float> row0 = TwoBlocks(table, offsets, i, 0, 4), row1 = TwoBlocks(table, offsets, i, 1, 5);
        Vector256<float> row2 = TwoBlocks(table, offsets, i, 2, 6), row3 = TwoBlocks(table, offsets, i, 3, 7);
        Vector256<float> ab01 = Avx.Shuffle(row0, row1, LowPairs), ab23 = Avx.Shuffle(row2, row3, LowPairs);
        Vector256<float> cd01 = Avx.Shuffle(row0, row1, HighPairs), cd23 = Avx.Shuffle(row2, row3, HighPairs);
        return new(
            Avx.Shuffle(ab01, ab23, Evens).As<float, TReal>(), Avx.Shuffle(ab01, ab23, Odds).As<float, TReal>(),
            Avx.Shuffle(cd01, cd23, Evens).As<float, TReal>(), Avx.Shuffle(cd01, cd23, Odds).As<float, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    private static Quad<Vector256<TReal>> Doubles256<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        byte* thirdTerms = table + (2 * sizeof(double));
        Vector256<double> abEven = TwoBlocks(table, offsets, i, 0, 2).AsDouble();
        Vector256<double> cdEven = TwoBlocks(thirdTerms, offsets, i, 0, 2).AsDouble();
        Vector256<double> abOdd = TwoBlocks(table, offsets, i, 1, 3).AsDouble();
        Vector256<double> cdOdd = TwoBlocks(thirdTerms, offsets, i, 1, 3).AsDouble();
        return new(
            Avx.UnpackLow(abEven, abOdd).As<double, TReal>(), Avx.UnpackHigh(abEven, abOdd).As<double, TReal>(),
            Avx.UnpackLow(cdEven, cdOdd).As<double, TReal>(), Avx.UnpackHigh(cdEven, cdOdd).As<double, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    private static Quad<Vector512<TReal>> Singles512<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        Vector512<float> row0 = FourBlocks(table, offsets, i, 0), row1 = FourBlocks(table, offsets, i, 1);
        Vector512<float> row2 = FourBlocks(table, offsets, i, 2), row3 = FourBlocks(table, offsets, i, 3);
        Vector512<float> ab01 = Avx512F.Shuffle(row0, row1, LowPairs), ab23 = Avx512F.Shuffle(row2, row3, LowPairs);
        Vector512<float> cd01 = Avx512F.Shuffle(row0, row1, HighPairs), cd23 = Avx512F.Shuffle(row2, row3, HighPairs);
        return new(
            Avx512F.Shuffle(ab01, ab23, Evens).As<float, TReal>(),
            Avx512F.Shuffle(ab01, ab23, Odds).As<float, TReal>(),
            Avx512F.Shuffle(cd01, cd23, Evens).As<float, TReal>(),
            Avx512F.Shuffle(cd01, cd23, Odds).As<float, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    private static Quad<Vector512<TReal>> Doubles512<TReal, TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i)
    {
        Vector512<double> rows02 = TwoHalves(table, offsets, i, 0, 2), rows13 = TwoHalves(table, offsets, i, 1, 3);
        Vector512<double> rows46 = TwoHalves(table, offsets, i, 4, 6), rows57 = TwoHalves(table, offsets, i, 5, 7);
        Vector512<double> acLow = Avx512F.UnpackLow(rows02, rows13), acHigh = Avx512F.UnpackLow(rows46, rows57);
        Vector512<double> bdLow = Avx512F.UnpackHigh(rows02, rows13), bdHigh = Avx512F.UnpackHigh(rows46, rows57);
        return new(
            Avx512F.Shuffle4x128(acLow, acHigh, Evens).As<double, TReal>(),
            Avx512F.Shuffle4x128(bdLow, bdHigh, Evens).As<double, TReal>(),
            Avx512F.Shuffle4x128(acLow, acHigh, Odds).As<double, TReal>(),
            Avx512F.Shuffle4x128(bdLow, bdHigh, Odds).As<double, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    private static Vector256<float> TwoBlocks<TItem>(
        byte* table, ReadOnlySpan<TItem> offsets, int i, int lowLane, int highLane) => Avx.InsertVector128(
            Memory.ReadRow<Vector128<float>, TItem>(table, offsets, i, lowLane).ToVector256Unsafe(),
            Memory.ReadRow<Vector128<float>, TItem>(table, offsets, i, highLane),
            1);

    [MethodImpl(Jit.Inline)]
    private static Vector512<float> FourBlocks<TItem>(byte* table, ReadOnlySpan<TItem> offsets, int i, int lane)
    {
        Vector512<float> blocks = TwoBlocks(table, offsets, i, lane, lane + 4).ToVector512Unsafe();
        blocks =
            Avx512F.InsertVector128(blocks, Memory.ReadRow<Vector128<float>, TItem>(table, offsets, i, lane + 8), 2);
        return Avx512F.InsertVector128(
            blocks, Memory.ReadRow<Vector128<float>, TItem>(table, offsets, i, lane + 12), 3);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector512<double> TwoHalves<TItem>(
        byte* table, ReadOnlySpan<TItem> offsets, int i, int lowLane, int highLane) => Avx512F.InsertVector256(
            Memory.ReadRow<Vector256<double>, TItem>(table, offsets, i, lowLane).ToVector512Unsafe(),
            Memory.ReadRow<Vector256<double>, TItem>(table, offsets, i, highLane),
            1);
}
