steps:
  - shows: [0, 0]
  - click: add
    shows: [1, 1]
