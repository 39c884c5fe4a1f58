steps:
  - shows: [a, b]
  - click: add
    shows: [a, b, c]
