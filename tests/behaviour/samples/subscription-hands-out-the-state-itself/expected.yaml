steps:
  - shows: [true, true]
  - click: close
    shows: [false, false]
