"""The site's pages of texts: three ways in, the line in its context, and the way on to the dictionaries."""
