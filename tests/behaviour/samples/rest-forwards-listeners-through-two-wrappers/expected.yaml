steps:
  - shows: [none]
  - click: go
    shows: [a plain]
  - click: go
    shows: [a plain! plain]
