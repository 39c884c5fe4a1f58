steps:
  - shows: [menu]
  - click: French
    shows: [le menu]
