"""What a text format's reader and its writer share. It needs no Django."""
