"""Two versions of a text: aligning them by content, and carrying what people have added from one to the other."""
