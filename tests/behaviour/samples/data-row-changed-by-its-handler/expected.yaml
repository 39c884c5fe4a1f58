steps:
  - shows: [0]
  - click: tea
    shows: [1]
