steps:
  - shows: [0, 0]
  - click: count
    shows: [2, 0]
