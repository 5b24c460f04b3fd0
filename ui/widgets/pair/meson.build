widget_sources += files('pair-column.c', 'pair-view.c')
widget_data += ['pair/pair-column.ui', 'pair/pair-view.ui', 'pair/pair.css']
