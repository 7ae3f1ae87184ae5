#include "app/application.h"
#include "app/commands.h"
#include "solvers/solution.h"

int main(int argc, char **argv) {
  solvers_init();
  if (argc > 1 && is_command(argv[1]))
    return run_command(argc - 1, argv + 1);
  return run_application(argc, argv);
}
