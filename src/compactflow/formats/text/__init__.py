"""Between files and text: compression, encodings, streaming and atomic writing."""
