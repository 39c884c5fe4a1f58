steps:
  - shows: [3, 3]
  - click: up
    shows: [3, 4]
