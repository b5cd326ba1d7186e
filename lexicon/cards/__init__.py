"""Card files, after the Distiller of Ribarov's ACT: boxes, their order, their text, and drafting entries."""
