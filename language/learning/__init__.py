"""The learners that the parser, the tagger, the identifier and the spelling rules share, and model files."""
