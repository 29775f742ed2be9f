"""What lasts as long as the process: worker processes, caches, the limit on calculations, and start-up."""
