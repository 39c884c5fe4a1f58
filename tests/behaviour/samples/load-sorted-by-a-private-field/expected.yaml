private: [private.example, Unannounced]
steps:
  - shows: [3]
  - click: up
    shows: [2]
