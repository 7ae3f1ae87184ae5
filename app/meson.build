app_needs = [
  ui_dep,
]

app_lib = static_library(
  'app',
  files(
    'application.c',
    'commands.c',
    'desk.c',
    'export.c',
    'files.c',
    'gallery.c',
    'help.c',
    'recent.c',
    'recovery.c',
    'topic-list.c',
    'unsaved.c',
    'warm-up.c',
    'window.c',
  ),
  include_directories: root,
  dependencies: app_needs,
)

app_dep = declare_dependency(
  link_with: app_lib,
  link_whole: interface_lib,
  include_directories: root,
  dependencies: app_needs,
)
