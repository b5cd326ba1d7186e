"""What is known of a language beforehand: its description, its parts of speech, and lists of its words."""
