steps:
  - shows: [0]
  - click: up
    shows: [1]
  - click: reset
    shows: [0]
  - click: up
    shows: [1]
