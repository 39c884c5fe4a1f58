steps:
  - shows: [lead, second]
  - click: up
    shows: [lead, third]
