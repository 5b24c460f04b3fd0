widget_sources += files('gallery.c', 'lesson-bar.c', 'lesson.c', 'player.c')
widget_data += ['lesson/gallery.ui', 'lesson/lesson-bar.ui']
