"""Running an installation: its server, its workers, its files and its backups."""
