<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/saddle/Saddle">
    <file>examples/descent/armijo-by-hand.saddle</file>
    <file>examples/descent/armijo-quartic.saddle</file>
    <file>examples/descent/conjugate-directions.saddle</file>
    <file>examples/descent/conjugate-four-variables.saddle</file>
    <file>examples/descent/direct-search.saddle</file>
    <file>examples/descent/gradient-four-variables.saddle</file>
    <file>examples/descent/himmelblau.saddle</file>
    <file>examples/descent/index.txt</file>
    <file>examples/descent/newton-armijo.saddle</file>
    <file>examples/descent/newton-cycle.saddle</file>
    <file>examples/descent/newton-quartic.saddle</file>
    <file>examples/descent/one-step.saddle</file>
    <file>examples/descent/rosenbrock.saddle</file>
    <file>examples/descent/steepest-three-variables.saddle</file>
    <file>examples/descent/two-minima.saddle</file>
    <file>examples/descent/zig-zag.saddle</file>
  </gresource>
</gresources>
