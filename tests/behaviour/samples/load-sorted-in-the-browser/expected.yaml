private: [private.example, Unannounced]
steps:
  - shows: ["1,2,3"]
  - click: turn
    shows: ["3,2,1"]
