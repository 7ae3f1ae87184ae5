ui_needs = [
  widgets_dep,
]

ui_lib = static_library(
  'ui',
  files(
    'descent/descent-view.c',
    'descent/path-scene.c',
    'descent/side-scenes.c',
    'frame/axes-bar.c',
    'frame/banner.c',
    'frame/control.c',
    'frame/field.c',
    'frame/form.c',
    'frame/model.c',
    'frame/objective-fields.c',
    'frame/panel.c',
    'frame/samplers.c',
    'frame/solver.c',
    'frame/view.c',
    'views.c',
  ),
  include_directories: root,
  dependencies: ui_needs,
)

ui_dep = declare_dependency(
  link_with: ui_lib,
  include_directories: root,
  dependencies: ui_needs,
)
