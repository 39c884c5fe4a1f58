steps:
  - shows: [false, false]
  - click: finish
    shows: [false, true]
