steps:
  - shows: [0]
  - click: ping
    shows: [1]
