# build-aux/make-template makes psiscope.pot.
translations = i18n.gettext(meson.project_name())[0]
