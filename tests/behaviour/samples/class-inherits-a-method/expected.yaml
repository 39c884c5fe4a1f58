steps:
  - shows: [draft]
  - click: save
    shows: [saved]
