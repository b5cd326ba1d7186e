"""The words of a line: tokens, their spelling, and their analyses. It needs no database."""
