steps:
  - shows: [ann and bo, ann]
  - click: up
    shows: [ann and bo, bo]
