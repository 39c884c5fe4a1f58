steps:
  - shows: [0]
  - click: add
    shows: [1]
