steps:
  - shows: [true]
  - click: close
    shows: [false]
