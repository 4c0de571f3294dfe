/* Times the native peers, and prints the figures on one line.
 *   peers multiply   GFLOP/s of the system's dgemm
 *   peers MATRIX     CHOLMOD's seconds to analyse and to factor, and its factor's entries and flops
 * MATRIX is a lower triangle in compressed columns: the size and the entry count, the column starts and the rows,
 * all of 64 bits, then the values.
 */
#include <cholmod.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

void dgemm_(const char *, const char *, const int *, const int *, const int *, const double *, const double *,
            const int *, const double *, const int *, const double *, double *, const int *);

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static int multiply(void)
{
    const int size = 2400;
    const double one = 1;
    double *a = malloc(sizeof(double) * size * size), *c = calloc(size * size, sizeof(double)), best = 0;
    for (int i = 0; i < size * size; i++) a[i] = 1.0 / (1 + i % 97);
    for (int attempt = 0; attempt < 5; attempt++) {
        double start = seconds();
        dgemm_("N", "T", &size, &size, &size, &one, a, &size, a, &size, &one, c, &size);
        double rate = 2e-9 * size * size * size / (seconds() - start);
        best = rate > best ? rate : best;
    }
    return printf("%g\n", best) < 0;
}

static int read_words(void *words, size_t count, FILE *file) { return fread(words, 8, count, file) == count; }

static int factor(FILE *file)
{
    int64_t size, entries;
    cholmod_common common;
    cholmod_l_start(&common);
    if (!read_words(&size, 1, file) || !read_words(&entries, 1, file)) return 1;
    cholmod_sparse *matrix = cholmod_l_allocate_sparse(size, size, entries, 1, 1, -1, CHOLMOD_REAL, &common);
    if (!matrix || !read_words(matrix->p, size + 1, file) || !read_words(matrix->i, entries, file)
        || !read_words(matrix->x, entries, file)) return 1;

    double start = seconds();
    cholmod_factor *result = cholmod_l_analyze(matrix, &common);
    double analysed = seconds();
    cholmod_l_factorize(matrix, result, &common);
    printf("%g %g %.0f %g\n", analysed - start, seconds() - analysed, common.lnz, common.fl);
    return common.status != CHOLMOD_OK;
}

int main(int count, char **arguments)
{
    if (count != 2) return 2;
    if (strcmp(arguments[1], "multiply") == 0) return multiply();
    FILE *file = fopen(arguments[1], "rb");
    return file ? factor(file) : 2;
}
