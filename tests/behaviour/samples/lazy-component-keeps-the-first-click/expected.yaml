steps:
  - shows: [0]
  - click: up
    fetches: true
    shows: [1]
