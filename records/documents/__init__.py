"""Word, Excel, PDF and other files to a `Document`: what they print, and where."""
