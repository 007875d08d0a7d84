"""The input tables, as editable grids."""
