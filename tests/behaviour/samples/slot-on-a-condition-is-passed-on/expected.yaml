steps:
  - shows: [none, none, none, none, always, always!]
  - click: toggle
    shows: [Io, Io!, none, none, always, always!, none, none]
  - click: toggle
    shows: [none, none, none, none, always, always!]
