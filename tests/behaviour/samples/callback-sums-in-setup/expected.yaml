steps:
  - shows: [6]
  - click: up
    shows: [7]
