<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-psi">
    <comment>Psi-calculus model</comment>
    <comment xml:lang="sv">Psikalkylmodell</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.psi"/>
    <glob pattern="*.pip"/>
  </mime-type>
</mime-info>
