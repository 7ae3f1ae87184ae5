widgets_needs = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  solvers_dep,
]

widgets_lib = static_library(
  'widgets',
  files(
    'axes.c',
    'bands.c',
    'box.c',
    'canvas.c',
    'chooser.c',
    'contour-map.c',
    'contour.c',
    'figure-export.c',
    'formula.c',
    'layouts.c',
    'listing.c',
    'marker.c',
    'motion.c',
    'painter.c',
    'palette.c',
    'penstroke.c',
    'plot-view.c',
    'polygon.c',
    'raster.c',
    'sampling.c',
    'scene.c',
    'sheet.c',
    'stepper.c',
    'style.c',
    'surface.c',
    'table-editor.c',
    'typeset-lines.c',
    'typeset.c',
    'viewport.c',
    'word.c',
  ),
  include_directories: root,
  dependencies: widgets_needs,
)

widgets_dep = declare_dependency(
  link_with: widgets_lib,
  include_directories: root,
  dependencies: widgets_needs,
)
