steps:
  - shows: [1, 3]
  - click: up
    shows: [2, 1]
