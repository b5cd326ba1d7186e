"""An import from upload to report: reading a book, storing it, its jobs, and correcting it afterwards."""
