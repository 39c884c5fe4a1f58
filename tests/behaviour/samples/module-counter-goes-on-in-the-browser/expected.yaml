steps:
  - shows: [1, 2, 0]
  - click: draw
    shows: [1, 2, 3]
