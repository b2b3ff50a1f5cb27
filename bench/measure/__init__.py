"""The measurements behind bench/run, one module for each section of its report."""
