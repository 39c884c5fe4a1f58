steps:
  - shows: [1 false, 1]
  - click: add
    shows: [1 false, 2 false, 2]
  - click: see
    nth: 1
    shows: [1 false, 2 true, 1]
  - click: toggle
    shows: [1]
  - click: add
    shows: [2]
  - click: toggle
    shows: [1 false, 2 true, 3 false, 2]
