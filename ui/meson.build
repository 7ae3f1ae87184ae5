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
    'frame/tables.c',
    'frame/tools.c',
    'frame/view.c',
    'learning/clustering-view.c',
    'learning/column-chooser.c',
    'learning/data-editor.c',
    'learning/data-gestures.c',
    'learning/data-import.c',
    'learning/data-scene.c',
    'learning/machine-scene.c',
    'learning/regression-view.c',
    'learning/svm-view.c',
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
