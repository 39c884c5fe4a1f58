steps:
  - shows: [0 even]
  - click: up
    shows: [1 odd]
