steps:
  - shows: [2]
  - click: cook
    shows: [1]
