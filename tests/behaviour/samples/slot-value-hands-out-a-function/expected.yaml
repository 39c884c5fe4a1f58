steps:
  - shows: [false, false]
  - click: flip
    shows: [true, true]
