steps:
  - shows: [n is 0]
  - click: up
    shows: [n is 1]
