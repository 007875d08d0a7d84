"""The window. It is made from the methods' declarations, and does no fishery arithmetic."""
