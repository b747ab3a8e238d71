"""Finds paragraphs and tables where only the positions of words and lines show them."""
