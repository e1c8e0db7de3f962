// Keeps the target buildable until it has sources.
