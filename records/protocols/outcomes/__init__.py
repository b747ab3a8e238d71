"""The yes-or-no fields, such as the external inspection, and the conclusion."""
