steps:
  - shows: [0]
  - click: count
    shows: [3]
