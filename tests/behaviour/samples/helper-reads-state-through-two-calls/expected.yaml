steps:
  - shows: [15]
  - click: up
    shows: [30]
