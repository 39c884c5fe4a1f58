steps:
  - shows: [0]
  - click: win
    shows: [10]
