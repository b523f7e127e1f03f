"""What the chapters rest on: types of parameters, the style of figures, and whose run it is."""
