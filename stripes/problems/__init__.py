"""What is optimised: the Problem class, the catalogue and typed formulas."""
