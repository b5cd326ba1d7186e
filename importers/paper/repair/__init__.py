"""OCR repair. Each module finds one kind of damage, as repairs to the printed text, which itself never changes."""
