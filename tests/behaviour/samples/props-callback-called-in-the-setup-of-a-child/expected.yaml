steps:
  - shows: [email]
