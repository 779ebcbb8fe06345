"""Text in rows and cells: edge lists, matrices, and the files of courses and contests."""
