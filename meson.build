project(
  'saddle',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    # Callbacks have fixed signatures, and tables leave their trailing members zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wfloat-conversion',
    '-Wvla',
    '-Wundef',
    '-Wwrite-strings',
    # Fused multiply-add would make the iterates depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
  ),
  '-DSADDLE_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  language: 'c',
)

gnome = import('gnome')
root = include_directories('.')

subdir('assets')
subdir('assets/desktop')
subdir('solvers')
subdir('widgets')
subdir('ui')
subdir('app')

saddle = executable('saddle', 'app/main.c', dependencies: app_dep, install: true)

if get_option('tests')
  subdir('tests')
endif
