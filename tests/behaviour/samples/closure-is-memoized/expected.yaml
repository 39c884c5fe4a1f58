steps:
  - shows: [4]
  - click: up
    shows: [9]
