"""Drawing: canvas, text, axes and label placement."""
