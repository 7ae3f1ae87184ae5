/* libFuzzer's way in. The variable FUZZ_TARGET picks the target. */
#include "tests/fuzz/targets.h"

#include "solvers/solution.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size);

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  solvers_init();
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL);
  return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  fuzz(g_getenv("FUZZ_TARGET"), bytes, size);
  return 0;
}
