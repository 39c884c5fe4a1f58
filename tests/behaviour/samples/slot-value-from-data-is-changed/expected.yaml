steps:
  - shows: [1, 1]
  - click: up
    shows: [2, 2]
