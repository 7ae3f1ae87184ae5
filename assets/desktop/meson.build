data = get_option('datadir')
install_data('org.saddle.Saddle.desktop', install_dir: data / 'applications')
install_data('org.saddle.Saddle.metainfo.xml', install_dir: data / 'metainfo')
install_data('org.saddle.Saddle.xml', install_dir: data / 'mime/packages')
install_data('../icons/org.saddle.Saddle.svg', install_dir: data / 'icons/hicolor/scalable/apps')
install_data('saddle.bash', rename: 'saddle', install_dir: data / 'bash-completion/completions')
install_man('saddle.1')
install_data('../../README.md', install_dir: data / 'doc/saddle')
install_subdir('../../docs', install_dir: data / 'doc/saddle')

# Without these the desktop sees the entry and the file type only after its own next update.
gnome.post_install(
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
