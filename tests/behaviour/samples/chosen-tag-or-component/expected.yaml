steps:
  - shows: [0]
  - click: go 0
    shows: [1]
  - click: go 1
    shows: [2]
  - click: go 2
    shows: [3]
