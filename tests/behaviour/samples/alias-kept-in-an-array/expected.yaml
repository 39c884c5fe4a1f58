steps:
  - shows: [1, 10]
  - click: up
    shows: [1, 11]
