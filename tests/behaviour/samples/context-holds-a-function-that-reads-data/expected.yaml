steps:
  - shows: [2]
  - click: up
    shows: [4]
