steps:
  - shows: [1 0]
  - click: add
    shows: [2 1]
