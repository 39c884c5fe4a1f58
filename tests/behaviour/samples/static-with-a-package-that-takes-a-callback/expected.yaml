static: true
steps:
  - shows: [Bo, Ann]
