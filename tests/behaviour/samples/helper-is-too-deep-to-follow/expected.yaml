steps:
  - shows: [0]
  - click: up
    shows: [1]
