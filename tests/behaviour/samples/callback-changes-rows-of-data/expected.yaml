steps:
  - shows: [0]
  - click: finish
    shows: [2]
