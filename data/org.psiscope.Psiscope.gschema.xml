<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="psiscope">
  <schema id="org.psiscope.Psiscope" path="/org/psiscope/Psiscope/">
    <key name="window-width" type="i">
      <range min="1" max="32767"/>
      <default>1366</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <range min="1" max="32767"/>
      <default>768</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-editor" type="b">
      <default>true</default>
      <summary>Whether the model’s text is shown</summary>
    </key>
    <key name="editor-width" type="i">
      <range min="1" max="32767"/>
      <default>376</default>
      <summary>Width of the model’s text</summary>
    </key>
    <key name="tidy" type="b">
      <default>false</default>
      <summary>Whether processes are shown tidied</summary>
    </key>
    <key name="export-options" type="a{sv}">
      <default>{}</default>
      <summary>The options of the last export</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
  </schema>
</schemalist>
