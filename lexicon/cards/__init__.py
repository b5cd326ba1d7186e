"""Card files, after the Distiller of Ribarov's ACT: boxes, their alphabetical order, and the text that cards hold."""
