support = static_library('support', 'support/support.c', 'support/program.c', 'fuzz/targets.c', dependencies: app_dep)
driver = static_library('driver', 'gui/driver.c', dependencies: app_dep)

# A locale with a decimal comma, built here so that the tests need none installed.
italian = custom_target(
  output: 'it_IT.UTF-8',
  command: ['sh', '-c', 'localedef -i it_IT -f UTF-8 "$0"', '@OUTPUT@'],
  build_by_default: false,
)

test_env = {
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  # GIO leaks an object for each plug-in that the machine happens to have.
  'GIO_MODULE_DIR': meson.current_build_dir() / 'no-plug-ins',
  'LOCPATH': meson.current_build_dir(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

foreach name : [
  'app/commands',
  'app/layers',
  'app/limits',
  'app/manual',
  'fuzz/replay',
  'released/promises',
  'solvers/cancelling',
  'solvers/constrained',
  'solvers/convexity',
  'solvers/data',
  'solvers/decisions',
  'solvers/descent',
  'solvers/expr',
  'solvers/foundations',
  'solvers/games',
  'solvers/input',
  'solvers/learning',
  'solvers/output',
  'solvers/saving',
  'solvers/tuned',
  'ui/extremes',
  'ui/figures',
  'ui/meaning',
  'ui/pixels',
  'ui/study',
  'widgets/drawing',
]
  program = executable(
    name.underscorify(),
    name + '.c',
    c_args: '-D_GNU_SOURCE',
    dependencies: app_dep,
    link_with: support,
  )
  test(name, program, env: test_env, depends: [saddle, italian], protocol: 'tap', timeout: 900)
endforeach

if get_option('fuzzer')
  executable('fuzzer', 'fuzz/fuzzer.c', dependencies: app_dep, link_with: support, link_args: '-fsanitize=fuzzer')
else
  # Compiled in any case, so that it is checked with the rest.
  static_library('fuzzer', 'fuzz/fuzzer.c', dependencies: app_dep)
endif

foreach name : [
  'gui/constrained',
  'gui/decisions',
  'gui/descent',
  'gui/first-use',
  'gui/foundations',
  'gui/games',
  'gui/keyboard',
  'gui/learning',
  'gui/monkey',
  'gui/study',
  'gui/work',
]
  program = executable(
    name.underscorify(),
    name + '.c',
    dependencies: app_dep,
    link_with: [support, driver],
  )
  test(
    name,
    find_program('gui/headless'),
    args: program,
    env: test_env,
    depends: italian,
    protocol: 'tap',
    is_parallel: false,
    timeout: 900,
  )
endforeach

executable('frames', 'bench/frames.c', dependencies: app_dep, link_with: [support, driver])
executable('inside', 'bench/inside.c', dependencies: app_dep)
executable('first-frame', 'bench/first-frame.c', dependencies: app_dep)
executable('empty-window', 'bench/empty-window.c', dependencies: dependency('libadwaita-1', include_type: 'system'))
