<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-saddle">
    <comment>Saddle exercise</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.saddle.Saddle"/>
    <glob pattern="*.saddle"/>
  </mime-type>
</mime-info>
