"""What a method's fields and checks are called, and what a label means by those names."""
