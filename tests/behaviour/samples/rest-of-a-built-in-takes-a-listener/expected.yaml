steps:
  - shows: [0]
  - click: go
    shows: [1]
