steps:
  - shows: []
  - click: show
    fetches: true
    shows: [0]
  - click: up
    shows: [1]
