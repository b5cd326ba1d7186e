"""Images of pages and cards: keeping them, and cutting them into tiles, thumbnails and regions."""
