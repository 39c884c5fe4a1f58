steps:
  - shows: [Hello]
  - click: German
    shows: [Hallo]
