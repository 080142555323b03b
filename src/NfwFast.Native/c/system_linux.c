/* What only Linux has: affinity, cgroups, and a list of the loaded libraries. system_posix.c stands in elsewhere. */
#define _GNU_SOURCE
#include "host.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- The job's cores ---- */

/* The cores that the launcher granted. The calling thread may since have been pinned to fewer. */
static cpu_set_t job_cores;

__attribute__((constructor)) static void note_cores(void) { sched_getaffinity(0, sizeof job_cores, &job_cores); }

/* GNU's runtime may pin the first thread before our constructor runs, but its places lie within the mask that it found.
 * LLVM's and Intel's pin later, and asking them would make them do so. */
static void add_places(const char *runtime) {
    void *library = dlopen(runtime, RTLD_LAZY | RTLD_NOLOAD);
    if (!library) {
        return;
    }

    int (*count_places)(void) = (int (*)(void))dlsym(library, "omp_get_num_places");
    int (*count_cores)(int) = (int (*)(int))dlsym(library, "omp_get_place_num_procs");
    void (*list_cores)(int, int *) = (void (*)(int, int *))dlsym(library, "omp_get_place_proc_ids");
    int places = count_places && count_cores && list_cores ? count_places() : 0;
    for (int place = 0; place < places; place++) {
        int cores[CPU_SETSIZE], count = count_cores(place);
        if (count <= CPU_SETSIZE) {
            list_cores(place, cores);
            while (count > 0) {
                count--;
                CPU_SET(cores[count], &job_cores);
            }
        }
    }
    dlclose(library);
}

/* The first that was loaded saw the widest mask. Python's wheels add a hash to its name. */
static int find_openmp(struct dl_phdr_info *library, size_t size, void *found) {
    (void)size;
    bool matches = strstr(library->dlpi_name, "/libgomp");
    if (matches) {
        *(const char **)found = library->dlpi_name;
    }
    return matches;
}

static void learn_openmp_places(void) {
    const char *runtime;
    if (dl_iterate_phdr(find_openmp, &runtime)) {
        add_places(runtime);
    }
}

int count_own_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : (int)sysconf(_SC_NPROCESSORS_ONLN);
}

void allow_job_cores(pthread_attr_t *attributes) {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
        CPU_OR(&cores, &cores, &job_cores);
        pthread_attr_setaffinity_np(attributes, sizeof cores, &cores);
    }
}

/* ---- The CPU quota ---- */

static int quota = INT_MAX;

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path ? fopen(path, "re") : NULL;
}

/* Reads up to two numbers. Those that are not there, as in version 2's "max", stay as they were. */
static void read_numbers(const char *folder, const char *name, long long *first, long long *second) {
    FILE *file = open_in(folder, name);
    if (file) {
        if (fscanf(file, "%lld", first) == 1 && second && fscanf(file, "%lld", second) != 1) {
            *second = 0;
        }
        fclose(file);
    }
}

/* In cores, rounded up. Version 2 of cgroups has one file for it, and version 1 has two. */
static int quota_of_group(const char *folder) {
    long long allowed = 0, period = 0;
    read_numbers(folder, "cpu.max", &allowed, &period);
    read_numbers(folder, "cpu.cfs_quota_us", &allowed, NULL);
    read_numbers(folder, "cpu.cfs_period_us", &period, NULL);
    return allowed > 0 && period > 0 && allowed / period < INT_MAX ? (int)((allowed - 1) / period + 1) : INT_MAX;
}

/* A group is held to the quota of each group above it too. A container sees only the part below its mount's root. */
static int quota_under_mount(const char *mount, const char *root, const char *group) {
    size_t hidden = strcmp(root, "/") ? strlen(root) : 0;
    bool is_below_root = !strncmp(group, root, hidden) && (group[hidden] == '/' || !group[hidden]);
    char *folder;
    if (asprintf(&folder, "%s%s", mount, is_below_root ? group + hidden : "") < 0) {
        return INT_MAX;
    }

    int least = quota_of_group(folder);
    for (char *slash; (slash = strrchr(folder + strlen(mount), '/'));) {
        *slash = '\0';
        int above = quota_of_group(folder);
        least = above < least ? above : least;
    }
    free(folder);
    return least;
}

static bool lists_cpu(char *names) {
    for (char *name; (name = strsep(&names, ","));) {
        if (!strcmp(name, "cpu")) {
            return true;
        }
    }
    return false;
}

/* A line of mountinfo is "ID PARENT DEVICE ROOT MOUNT OPTIONS... - TYPE SOURCE CONTROLLERS". */
static int quota_in_hierarchy(const char *process, bool is_version_2, const char *group) {
    FILE *mounts = open_in(process, "mountinfo");
    char *line = NULL;
    int least = INT_MAX;
    for (size_t size = 0; mounts && getline(&line, &size, mounts) > 0;) {
        char *root = NULL, *mount = NULL, *type = NULL, *controllers = NULL, *tail = strstr(line, " - ");
        if (tail && sscanf(line, "%*s %*s %*s %ms %ms", &root, &mount) == 2 &&
            sscanf(tail, " - %ms %*s %ms", &type, &controllers) == 2 &&
            (is_version_2 ? !strcmp(type, "cgroup2") : !strcmp(type, "cgroup") && lists_cpu(controllers))) {
            int found = quota_under_mount(mount, root, group);
            least = found < least ? found : least;
        }
        free(root), free(mount), free(type), free(controllers);
    }
    free(line);
    if (mounts) {
        fclose(mounts);
    }
    return least;
}

/* `process` is its folder under /proc. A line of its cgroup file is "ID:CONTROLLERS:GROUP", and version 2 names none.
 */
static int quota_of_process(const char *process) {
    FILE *groups = open_in(process, "cgroup");
    char *line = NULL;
    int least = INT_MAX;
    for (size_t size = 0; groups && getline(&line, &size, groups) > 0;) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":"), *group = strsep(&rest, "\n");
        bool is_version_2 = group && !*controllers;
        if (is_version_2 || (group && lists_cpu(controllers))) {
            int found = quota_in_hierarchy(process, is_version_2, group);
            least = found < least ? found : least;
        }
    }
    free(line);
    if (groups) {
        fclose(groups);
    }
    return least;
}

int cpu_quota(void) { return quota; }

/* ---- The rest ---- */

void learn_job(void) {
    learn_openmp_places();
    quota = quota_of_process("/proc/self");
}
