steps:
  - shows: [1, 2, 3]
  - click: scale
    shows: [10, 20, 30]
