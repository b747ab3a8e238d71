"""A method and a record to a result. run.py is the way in."""
