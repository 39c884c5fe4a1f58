steps:
  - shows: [4]
  - click: reset
    shows: [0]
