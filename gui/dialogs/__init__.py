"""Questions and secondary windows."""
