<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.saddle.Saddle</id>
  <name>Saddle</name>
  <summary>A workbench for optimization and game theory</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Saddle goes with a university course in optimization and game theory. Type a problem, step
      through its algorithm line by line, and drag the picture to see what changes.
    </p>
    <ul>
      <li>Convexity, optimality conditions and duality, with proofs or counterexamples</li>
      <li>Descent methods, and methods for problems with constraints</li>
      <li>Support vector machines, regression and clustering</li>
      <li>Pareto fronts, and the equilibria of finite and convex games</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.saddle.Saddle.desktop</launchable>
  <provides>
    <binary>saddle</binary>
    <mediatype>application/x-saddle</mediatype>
  </provides>
  <requires>
    <display_length compare="ge">720</display_length>
  </requires>
  <content_rating type="oars-1.1"/>
</component>
