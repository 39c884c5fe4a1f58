static: true
private: [private.example, Unannounced]
steps:
  - shows: [Harbour, Tides]
