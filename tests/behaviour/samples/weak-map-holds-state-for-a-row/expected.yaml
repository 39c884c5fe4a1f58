steps:
  - shows: [0]
  - click: like
    shows: [1]
