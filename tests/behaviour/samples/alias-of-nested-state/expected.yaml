steps:
  - shows: [new, 1]
  - click: tag
    shows: ["new,admin", 2]
