steps:
  - shows: [shut]
  - click: flip
    shows: [open]
