private: [private.example, Unannounced]
steps:
  - shows: [23]
  - click: up
    shows: [24]
