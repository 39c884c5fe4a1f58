steps:
  - shows: [false]
  - click: next
    shows: [true]
