steps:
  - shows: [Ann Lee]
  - click: marry
    shows: [Ann Ray]
