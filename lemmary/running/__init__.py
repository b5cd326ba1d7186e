"""Running an installation: its database, its server, its workers, its files and its backups."""
