db:
  host: "a\"b"
  port: 0x10
hosts: [one, two]
