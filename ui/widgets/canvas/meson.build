widget_sources += files('backdrop.c', 'canvas-input.c', 'canvas.c')
widget_data += ['canvas/canvas.css']
