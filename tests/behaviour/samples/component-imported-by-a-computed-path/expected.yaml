steps:
  - shows: []
  - click: show
    fetches: true
    shows: [two]
