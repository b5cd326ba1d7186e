"""What people add to a text, and the help that they get. Every change goes through `saving`."""
