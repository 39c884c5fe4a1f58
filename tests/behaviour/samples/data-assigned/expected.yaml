steps:
  - shows: [old]
  - click: change
    shows: [new]
