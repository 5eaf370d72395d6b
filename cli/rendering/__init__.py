"""Reports as bytes or text. This room knows no terminal, file, click or Flask."""
