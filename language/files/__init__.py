"""Reading files as people save them: any encoding, separated tables, TOML and CoNLL-U."""
