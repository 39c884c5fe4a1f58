steps:
  - shows: [blocked]
  - click: agree
    shows: [playing]
