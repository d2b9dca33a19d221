<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mediana-study">
    <comment>Mediana study</comment>
    <sub-class-of type="application/zip"/>
    <icon name="mediana"/>
    <glob pattern="*.mediana"/>
  </mime-type>
</mime-info>
