steps:
  - shows: [1]
  - click: up
    shows: [2]
