"""From a page image to the images of its lines: evenly lit, straight, of one size, and parted at the gutters."""
