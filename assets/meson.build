# Resources register themselves when the program starts, so these libraries are linked whole.
gio = dependency('gio-2.0', include_type: 'system')

examples_lib = static_library(
  'examples',
  gnome.compile_resources('examples-resource', 'examples.gresource.xml', c_name: 'examples'),
  dependencies: gio,
)

interface_lib = static_library(
  'interface',
  gnome.compile_resources(
    'interface-resource',
    'interface.gresource.xml',
    c_name: 'interface',
    source_dir: ['.', '..'],
  ),
  dependencies: gio,
)
