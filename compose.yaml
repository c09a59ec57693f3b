# Inkgraph on a PostgreSQL of its own. Put POSTGRES_PASSWORD (letters and digits) and any other
# settings in .env, then: docker compose up
services:
  inkgraph:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:4000:4000
    env_file: .env
    environment:
      DATABASE_URL: postgres://inkgraph:${POSTGRES_PASSWORD:?set it in .env}@postgres/inkgraph
      BACKUP_DIR: /data/backups
    volumes:
      - backups:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: inkgraph
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username inkgraph
      interval: 2s
      retries: 30

volumes:
  backups:
  postgres:
