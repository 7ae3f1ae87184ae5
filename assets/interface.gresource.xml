<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/saddle/Saddle">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.saddle.Saddle.svg">icons/org.saddle.Saddle.svg</file>
    <file>app/shortcuts.ui</file>
    <file>app/window.ui</file>
    <file>ui/frame/form.ui</file>
    <file>ui/frame/panel.ui</file>
    <file>ui/frame/practice-bar.ui</file>
    <file>ui/games/game-editor.ui</file>
    <file>ui/learning/data-editor.ui</file>
    <file>widgets/stepper.ui</file>
  </gresource>
</gresources>
