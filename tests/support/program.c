#include "tests/support/program.h"

/* A sanitizer reserves terabytes of addresses, and has a cap of its own on what is used. */
#if defined(__SANITIZE_ADDRESS__)
#define CAPS "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=3000; ulimit -t 100; "
#else
#define CAPS "ulimit -v 1000000 -t 10; "
#endif

void run_clear(Run *run) {
  g_free(run->out);
  g_free(run->err);
}

Run shell(const char *input, const char *line) {
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autofree char *folder = scratch_path("."),
                  *script = g_strconcat(CAPS "set -o pipefail; ", line, NULL);
  g_autofree char *path = g_strconcat(g_test_get_dir(G_TEST_BUILT), ":", g_getenv("PATH"), NULL);
  g_subprocess_launcher_set_cwd(launcher, folder);
  g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
  g_subprocess_launcher_setenv(launcher, "GDK_BACKEND", "x11", TRUE);
  g_subprocess_launcher_setenv(launcher, "MALLOC_ARENA_MAX", "2", TRUE);
  g_subprocess_launcher_setenv(launcher, "PATH", path, TRUE);
  g_autoptr(GSubprocess) process =
      g_subprocess_launcher_spawn(launcher, NULL, "bash", "-c", script, NULL);
  Run run;
  g_assert_true(g_subprocess_communicate_utf8(process, input, NULL, &run.out, &run.err, NULL));
  if (!g_subprocess_get_if_exited(process) || g_subprocess_get_exit_status(process) > 128)
    g_error("killed: %.200s\n%s", line, run.err);
  run.status = g_subprocess_get_exit_status(process);
  return run;
}

Run saddle(const char *input, const char *arguments) {
  g_autofree char *line = g_strconcat("saddle ", arguments, NULL);
  return shell(input, line);
}
