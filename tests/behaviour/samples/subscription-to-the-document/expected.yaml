steps:
  - shows: [0]
  - click: anywhere
    shows: [1]
