steps:
  - shows: [1, 0]
  - click: draw
    shows: [1, 2]
