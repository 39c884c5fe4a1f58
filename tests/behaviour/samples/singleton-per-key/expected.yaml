steps:
  - shows: [0, 0]
  - click: like
    shows: [0, 1]
