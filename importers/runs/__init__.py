"""An import from upload to report: reading a book, storing it, correcting it, and the jobs that work on it."""
