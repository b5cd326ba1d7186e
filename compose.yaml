# Lemmary for an institute, behind a proxy that speaks HTTPS. See docs/deploying.md.

x-lemmary: &lemmary
  build: .
  restart: unless-stopped
  environment:
    LEMMARY_URL: ${LEMMARY_URL:?the public address, such as https://dictionary.example.org}
    LEMMARY_STORAGE: /storage
    # Only the proxy can reach the port, so the visitor's address that it sends is trusted.
    LEMMARY_PROXY: "*"
    DATABASE_URL: postgresql://lemmary:${POSTGRES_PASSWORD:?letters and digits}@database/lemmary
    REDIS_URL: redis://queue:6379/0
  volumes:
    - storage:/storage
    - data:/data
  depends_on:
    database:
      condition: service_healthy
    queue:
      condition: service_started

services:
  web:
    <<: *lemmary
    command: serve --host 0.0.0.0 --processes 2 --workers 0
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/')"]
      start_period: 1m

  worker:
    <<: *lemmary
    command: worker
    deploy:
      replicas: 2

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: lemmary
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username lemmary
      interval: 3s

  queue:
    image: redis:7
    restart: unless-stopped

volumes:
  data:
  storage:
  database:
