"""What every reader needs: folders, uploads, archives, tables, JSON Lines, XML, and telling a file's format."""
