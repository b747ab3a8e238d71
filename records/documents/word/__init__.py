"""Word processors' files: DOCX, DOC, RTF and ODT."""
