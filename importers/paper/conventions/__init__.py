"""Between labels and assembly: how this book builds an entry, learned from its labelled text and put in words."""
