steps:
  - shows: [false -1]
  - click: pick
    shows: [true 0]
