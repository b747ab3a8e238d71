"""Takes the characters and drawings of a PDF page from PDFium."""
