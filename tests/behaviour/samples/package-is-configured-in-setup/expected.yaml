steps:
  - shows: [mouse]
  - click: up
    shows: [mice]
