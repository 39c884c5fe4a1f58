steps:
  - shows: [old, old]
  - click: replace
    shows: [old, new]
