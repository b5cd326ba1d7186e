"""The last stage: labelled text and the book's conventions become a record, and doubts about it.

`assembler` goes through the fields in order, and hands each to `forms`, `senses`, `citing` or `referring`. They build
up one `draft`. `gaps` takes the text between the fields.
"""
