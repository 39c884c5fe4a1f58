steps:
  - shows: [1, 2, 3]
  - click: up
    shows: [1, 2, 4]
