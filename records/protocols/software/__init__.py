"""The names, versions and checksums of the programs that a method has identified."""
