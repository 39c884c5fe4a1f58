steps:
  - shows: [40]
  - click: up
    shows: [41]
