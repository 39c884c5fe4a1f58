steps:
  - shows: [0 0]
  - click: up
    shows: [0 1]
