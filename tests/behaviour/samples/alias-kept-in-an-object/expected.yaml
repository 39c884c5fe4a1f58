steps:
  - shows: [1kg]
  - click: up
    shows: [2kg]
