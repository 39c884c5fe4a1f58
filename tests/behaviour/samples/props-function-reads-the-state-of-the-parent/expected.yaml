steps:
  - shows: [n=0]
  - click: up
    shows: [n=1]
