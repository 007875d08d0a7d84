"""Draws the engine's figures with pyqtgraph, for the screen and for image files."""
