steps:
  - shows: [none, Titan, "[]"]
  - click: count
    shows: [none, Titan, "[]"]
  - click: toggle
    shows: [Io, none, titled 1, "[Rhea]"]
  - click: toggle
    shows: [none, Titan, "[]"]
  - click: toggle
    shows: [Io, none, titled 1, "[Rhea]"]
