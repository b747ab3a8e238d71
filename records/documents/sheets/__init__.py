"""Workbooks as they print: XLSX, XLS and ODS."""
