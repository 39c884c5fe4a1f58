steps:
  - shows: [a, b]
  - click: turn
    shows: [b, a]
