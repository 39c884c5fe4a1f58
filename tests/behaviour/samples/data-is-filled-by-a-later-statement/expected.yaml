steps:
  - shows: [none 5]
  - click: refresh
    shows: [after none 6]
