steps:
  - shows: [Home/Docs]
  - click: deeper
    shows: [Home/Docs/API]
