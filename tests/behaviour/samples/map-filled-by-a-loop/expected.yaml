steps:
  - shows: [zero]
  - click: up
    shows: [one]
