"""Figures and printed tables, a module for each question that they answer."""
