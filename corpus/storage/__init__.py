"""Works into the database and out, with their indexes and the models of their collection."""
