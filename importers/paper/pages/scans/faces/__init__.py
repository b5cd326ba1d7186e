"""Bold, italic and small capitals, told from the image of each word."""
