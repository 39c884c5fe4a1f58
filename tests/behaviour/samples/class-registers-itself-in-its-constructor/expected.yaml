steps:
  - shows: [search]
  - click: up
    shows: [maps]
