steps:
  - shows: [0 0]
  - click: more
    shows: [0 0]
  - click: up
    fetches: true
    shows: [1 1]
  - click: add
    fetches: true
    shows: [1 1, 1 0]
