#!/usr/bin/env bash
#SBATCH --ntasks=256
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=256M
#SBATCH --time=01:00:00

# Task K writes halo.K.hdf5. To make a lost one again, run the same command alone with --shard K/256.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" nfwfast ic -n 1e11 --mass 1e12 --virial-radius 200 -c 10 --seed 1 \
    --shard mpi --wide-counts --threads "$SLURM_CPUS_PER_TASK" -o halo.hdf5
