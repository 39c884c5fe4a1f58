private: [private.example, Unannounced, Harbour]
steps:
  - shows: []
  - click: open
    shows: [Tides]
