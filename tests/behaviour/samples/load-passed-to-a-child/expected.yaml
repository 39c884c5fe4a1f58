private: [private.example, Unannounced]
steps:
  - shows: []
  - click: open
    shows: [Harbour]
