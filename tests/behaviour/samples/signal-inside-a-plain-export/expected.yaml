steps:
  - shows: [any S]
  - click: pick
    shows: [red M]
