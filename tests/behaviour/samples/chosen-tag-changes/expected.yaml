steps:
  - shows: []
  - click: next
    shows: [1]
  - click: next
    shows: []
