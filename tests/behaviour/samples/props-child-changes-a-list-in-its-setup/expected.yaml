steps:
  - shows: [a b]
  - click: up
    shows: [a c]
