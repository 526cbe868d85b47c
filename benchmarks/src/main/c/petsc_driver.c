/*
 * Times PETSc's Krylov methods on one system, with the preconditioner that PETSC_OPTIONS names.
 *
 *   petsc_driver SYSTEM PREFIX TOLERANCE REPEATS SECONDS LIMIT METHOD...
 *
 * SYSTEM is written by PlainSystem.java. Each method that reaches the true relative residual
 * TOLERANCE within LIMIT seconds writes x to PREFIX.METHOD and prints "result METHOD SECONDS
 * PRODUCTS", with its best time over at least REPEATS runs and SECONDS seconds. The last line is
 * "peak BYTES", the most memory that was resident by the end of the first solve.
 *
 * PETSC_OPTIONS may also hold -most_runs K, which ends the repeating early, and -die_at_limit,
 * which ends the process at LIMIT, since nothing else can interrupt a factorisation.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <petscksp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { MOST_TIGHTENINGS = 30, STEPS_BETWEEN_CLOCKS = 16 };

typedef struct {
  double seconds;
  long products;
  int converged;
} Run;

static long products;
static double deadline, peak_bytes;
static PetscBool die_at_limit;
static PetscErrorCode (*plain_product)(Mat, Vec, Vec);

static PetscErrorCode counted_product(Mat a, Vec x, Vec y) {
  products++;
  return plain_product(a, x, y);
}

static PetscErrorCode converged_or_late(KSP ksp, PetscInt step, PetscReal norm,
                                        KSPConvergedReason *reason, void *context) {
  PetscCall(KSPConvergedDefault(ksp, step, norm, reason, context));
  if (!*reason && step % STEPS_BETWEEN_CLOCKS == 0) {
    int late = MPI_Wtime() > deadline;
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &late, 1, MPI_INT, MPI_LOR, PETSC_COMM_WORLD));
    if (late) *reason = KSP_DIVERGED_ITS;
  }
  return 0;
}

static PetscErrorCode read_at(FILE *file, off_t offset, void *into, size_t size, size_t count) {
  PetscCheck(!fseeko(file, offset, SEEK_SET) && fread(into, size, count, file) == count,
             PETSC_COMM_SELF, PETSC_ERR_FILE_READ, "the system's file is too short");
  return 0;
}

/* Each rank reads its own rows. */
static PetscErrorCode load(const char *path, Mat *a, Vec *b) {
  _Static_assert(sizeof(PetscInt) == sizeof(int32_t), "the file has 32-bit indices");
  FILE *file = fopen(path, "rb");
  PetscCheck(file, PETSC_COMM_SELF, PETSC_ERR_FILE_OPEN, "cannot open %s", path);
  int32_t header[3]; /* rows, entries, doubles per scalar */
  PetscCall(read_at(file, 0, header, sizeof(int32_t), 3));
  PetscCheck(header[2] * sizeof(double) == sizeof(PetscScalar), PETSC_COMM_SELF,
             PETSC_ERR_FILE_UNEXPECTED, "the system's scalars are not this PETSc's");
  const off_t index = sizeof(PetscInt), scalar = sizeof(PetscScalar);
  const off_t starts_at = sizeof header, columns_at = starts_at + index * (header[0] + 1);
  const off_t values_at = columns_at + index * header[1], b_at = values_at + scalar * header[1];

  PetscInt from, to, *starts, *columns;
  PetscScalar *values, *entries;
  PetscCall(VecCreate(PETSC_COMM_WORLD, b));
  PetscCall(VecSetSizes(*b, PETSC_DECIDE, header[0]));
  PetscCall(VecSetType(*b, VECSTANDARD));
  PetscCall(VecGetOwnershipRange(*b, &from, &to));
  const PetscInt rows = to - from;
  PetscCall(VecGetArray(*b, &entries));
  PetscCall(read_at(file, b_at + scalar * from, entries, scalar, rows));
  PetscCall(VecRestoreArray(*b, &entries));

  PetscCall(PetscMalloc1(rows + 1, &starts));
  PetscCall(read_at(file, starts_at + index * from, starts, index, rows + 1));
  const PetscInt first = starts[0], count = starts[rows] - first;
  for (PetscInt i = 0; i <= rows; i++) starts[i] -= first;
  PetscCall(PetscMalloc2(count, &columns, count, &values));
  PetscCall(read_at(file, columns_at + index * first, columns, index, count));
  PetscCall(read_at(file, values_at + scalar * first, values, scalar, count));
  fclose(file);

  PetscCall(MatCreate(PETSC_COMM_WORLD, a));
  PetscCall(MatSetSizes(*a, rows, rows, header[0], header[0]));
  PetscCall(MatSetType(*a, MATAIJ));
  PetscCall(MatSeqAIJSetPreallocationCSR(*a, starts, columns, values));
  PetscCall(MatMPIAIJSetPreallocationCSR(*a, starts, columns, values));
  PetscCall(PetscFree(starts));
  PetscCall(PetscFree2(columns, values));
  PetscCall(MatGetOperation(*a, MATOP_MULT, (void (**)(void))&plain_product));
  PetscCall(MatSetOperation(*a, MATOP_MULT, (void (*)(void))counted_product));
  return 0;
}

static PetscErrorCode save(const char *prefix, const char *method, Vec x) {
  char path[PETSC_MAX_PATH_LEN];
  PetscInt from, to;
  const PetscScalar *entries;
  PetscCall(PetscSNPrintf(path, sizeof path, "%s.%s", prefix, method));
  PetscCall(VecGetOwnershipRange(x, &from, &to));
  PetscCall(VecGetArrayRead(x, &entries));
  const int file = open(path, O_WRONLY | O_CREAT, 0600);
  const ssize_t bytes = (to - from) * sizeof(PetscScalar);
  PetscCheck(file >= 0 && pwrite(file, entries, bytes, from * sizeof(PetscScalar)) == bytes,
             PETSC_COMM_SELF, PETSC_ERR_FILE_WRITE, "cannot write %s", path);
  close(file);
  PetscCall(VecRestoreArrayRead(x, &entries));
  return 0;
}

/* SIGALRM ends the process. Zero seconds cancel it. */
static void die_after(double seconds) {
  const struct itimerval timer = {.it_value = {(time_t)seconds, 1e6 * (seconds - (time_t)seconds)}};
  if (die_at_limit) setitimer(ITIMER_REAL, &timer, NULL);
}

/* Not getrusage, whose figure starts at that of the JVM that launched this process. */
static double peak_resident_bytes(void) {
  char line[256];
  double kilobytes = 0;
  FILE *status = fopen("/proc/self/status", "r");
  while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kilobytes);
  if (status) fclose(status);
  return 1024 * kilobytes;
}

/* Times the factorisation and the iteration, from x = 0. */
static PetscErrorCode solve(Mat a, Vec b, Vec x, const char *method, double tolerance,
                            double limit, Run *run) {
  KSP ksp;
  KSPConvergedReason reason;
  void *context;
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
  PetscCall(KSPSetOperators(ksp, a, a));
  PetscCall(KSPSetType(ksp, method));
  /* Preconditioned on the right, the bcgsl of 3.18 returns a wrong x, and cg is refused. */
  const int cg = !strcmp(method, KSPCG);
  PetscCall(KSPSetPCSide(ksp, cg || !strcmp(method, KSPBCGSL) ? PC_LEFT : PC_RIGHT));
  if (cg) PetscCall(KSPSetNormType(ksp, KSP_NORM_UNPRECONDITIONED));
  PetscCall(KSPSetTolerances(ksp, tolerance, 0, 1e100, PETSC_MAX_INT - 2));
  PetscCall(KSPSetFromOptions(ksp));
  PetscCall(KSPConvergedDefaultCreate(&context));
  PetscCall(KSPSetConvergenceTest(ksp, converged_or_late, context, KSPConvergedDefaultDestroy));

  PetscCallMPI(MPI_Barrier(PETSC_COMM_WORLD));
  const double started = MPI_Wtime();
  products = 0;
  deadline = started + limit;
  die_after(limit);
  PetscCall(KSPSolve(ksp, b, x));
  run->seconds = MPI_Wtime() - started;
  die_after(0);
  if (peak_bytes == 0) peak_bytes = peak_resident_bytes();
  run->products = products;
  PetscCallMPI(
      MPI_Allreduce(MPI_IN_PLACE, &run->seconds, 1, MPI_DOUBLE, MPI_MAX, PETSC_COMM_WORLD));
  PetscCall(KSPGetConvergedReason(ksp, &reason));
  run->converged = reason > 0;
  PetscCall(KSPDestroy(&ksp));
  return 0;
}

static PetscErrorCode true_residual(Mat a, Vec b, Vec x, double *relative) {
  Vec r;
  PetscReal r_norm, b_norm;
  PetscCall(VecDuplicate(b, &r));
  PetscCall(MatMult(a, x, r));
  PetscCall(VecAYPX(r, -1, b));
  PetscCall(VecNorm(r, NORM_2, &r_norm));
  PetscCall(VecNorm(b, NORM_2, &b_norm));
  PetscCall(VecDestroy(&r));
  *relative = r_norm / b_norm;
  return 0;
}

/* Tightens *tolerance until the true residual meets the target. Only the last run counts. */
static PetscErrorCode calibrate(Mat a, Vec b, Vec x, const char *method, double target,
                                double limit, double *tolerance, Run *run) {
  double spent = 0, least = INFINITY, tolerance_at_least = target;
  *tolerance = target;
  for (int attempt = 0; attempt < MOST_TIGHTENINGS; attempt++) {
    double residual = 0;
    PetscCall(solve(a, b, x, method, *tolerance, limit, run));
    if (!run->converged) return 0;
    PetscCall(true_residual(a, b, x, &residual));
    if (residual <= target) return 0;
    if (residual < 0.9 * least) {
      least = residual;
      tolerance_at_least = *tolerance;
    }
    /* Where rounding has parted the true residual from the method's own, tightening is futile. */
    spent += run->seconds;
    if (spent > limit && *tolerance < 0.011 * tolerance_at_least) break;
    *tolerance *= PetscMax(0.1, PetscMin(0.8, target / residual));
  }
  run->converged = 0;
  return 0;
}

/* PETSc's vector operations are the BLAS's, so a report must say which one it was. */
static PetscErrorCode describe(void) {
  Dl_info blas;
  char *path = dladdr(dlsym(RTLD_DEFAULT, "ddot_"), &blas) ? realpath(blas.dli_fname, NULL) : NULL;
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "version PETSc %d.%d.%d with %s\n", PETSC_VERSION_MAJOR,
                        PETSC_VERSION_MINOR, PETSC_VERSION_SUBMINOR, path ? path : "its own BLAS"));
  free(path);
  fflush(stdout);
  return 0;
}

int main(int argc, char **argv) {
  PetscCall(PetscInitialize(NULL, NULL, NULL, NULL));
  PetscCheck(argc > 7, PETSC_COMM_WORLD, PETSC_ERR_ARG_WRONG,
             "usage: petsc_driver SYSTEM PREFIX TOLERANCE REPEATS SECONDS LIMIT METHOD...");
  const double target = atof(argv[3]), seconds = atof(argv[5]), limit = atof(argv[6]);
  const int repeats = atoi(argv[4]);
  PetscInt most_runs = PETSC_MAX_INT;
  char type[32] = "";
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-most_runs", &most_runs, NULL));
  PetscCall(PetscOptionsHasName(NULL, NULL, "-die_at_limit", &die_at_limit));
  PetscCall(PetscOptionsGetString(NULL, NULL, "-pc_type", type, sizeof type, NULL));
  Mat a;
  Vec b, x;
  PetscCall(describe());
  PetscCall(load(argv[1], &a, &b));
  PetscCall(VecDuplicate(b, &x));

  /* Without a whole diagonal there is no ILU(0), and so no result. */
  PetscBool missing = PETSC_FALSE;
  if (!strcmp(type, PCILU) || !strcmp(type, PCBJACOBI)) {
    PetscCall(MatMissingDiagonal(a, &missing, NULL));
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &missing, 1, MPIU_BOOL, MPI_LOR, PETSC_COMM_WORLD));

  double best = limit;
  for (int m = 7; m < argc && !missing; m++) {
    /* A method that takes twice as long as the best, and 50 ms more, cannot win. */
    const double allowed = PetscMin(limit, 2 * best + 0.05);
    double tolerance;
    Run run;
    PetscCall(calibrate(a, b, x, argv[m], target, allowed, &tolerance, &run));
    if (!run.converged) continue;
    PetscCall(save(argv[2], argv[m], x));
    double spent = run.seconds;
    die_at_limit = PETSC_FALSE; /* A slow repeat must not lose the result. */
    for (int done = 1; done < most_runs && (done < repeats || spent < seconds); done++) {
      Run again;
      PetscCall(solve(a, b, x, argv[m], tolerance, limit, &again));
      if (again.converged && again.seconds < run.seconds) run = again;
      spent += again.seconds;
    }
    best = PetscMin(best, run.seconds);
    PetscCall(
        PetscPrintf(PETSC_COMM_WORLD, "result %s %.9f %ld\n", argv[m], run.seconds, run.products));
  }
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "peak %.0f\n", peak_bytes));
  PetscCall(VecDestroy(&x));
  PetscCall(VecDestroy(&b));
  PetscCall(MatDestroy(&a));
  PetscCall(PetscFinalize());
  return 0;
}
