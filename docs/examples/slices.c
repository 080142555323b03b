/* Each MPI rank draws its own slice of one sample and writes it to its place in one file.
 * The file is the same for any number of ranks.
 *   mpicc slices.c $(pkg-config --cflags --libs nfwfast) -o slices && mpirun -np 3 ./slices */
#include <mpi.h>
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>

enum { TOTAL = 1000003, SEED = 1, STREAM = 0, ONE_THREAD = 1 };

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    int64_t start = (int64_t)TOTAL * rank / ranks, count = (int64_t)TOTAL * (rank + 1) / ranks - start;
    double *radii = malloc(count * sizeof *radii);
    nfwfast_profile halo = {.concentration = 10, .virial_radius = 1, .inner_radius = 0, .outer_radius = 1};
    if (nfwfast_sample(&halo, radii, count, SEED, STREAM, start, ONE_THREAD)) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }

    MPI_File file;
    MPI_File_set_errhandler(MPI_FILE_NULL, MPI_ERRORS_ARE_FATAL);
    MPI_File_open(MPI_COMM_WORLD, "radii.raw", MPI_MODE_CREATE | MPI_MODE_EXCL | MPI_MODE_WRONLY, MPI_INFO_NULL, &file);
    MPI_File_write_at(file, start * sizeof *radii, radii, (int)count, MPI_DOUBLE, MPI_STATUS_IGNORE);
    MPI_File_close(&file);
    free(radii);
    return MPI_Finalize();
}
