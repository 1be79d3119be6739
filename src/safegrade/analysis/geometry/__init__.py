"""Bodies seen from above: their outlines, their motion and the distance between them."""
