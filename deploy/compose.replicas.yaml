# Webhook replicas on PostgreSQL, behind a proxy that gets its own certificate. From the top of the checkout, with
# TELEGRAM_BOT_TOKEN, WEBHOOK_SECRET, DOMAIN and POSTGRES_PASSWORD in .env:
#   docker compose --env-file .env -f deploy/compose.replicas.yaml up --build --detach
name: riskbot-replicas

x-common: &common
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local # rotates, unlike the default

services:
  bot:
    <<: *common
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    deploy:
      replicas: 2
    env_file: ../.env
    environment:
      DATABASE_URL: postgresql://riskbot@database/riskbot
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      WEBHOOK_URL: https://${DOMAIN:?Set DOMAIN in .env}/telegram
      WEBHOOK_SECRET: ${WEBHOOK_SECRET:?Set WEBHOOK_SECRET in .env}
      HOST: 0.0.0.0
      PORT: "8080"
    networks: [front, back]
    depends_on:
      database:
        condition: service_healthy
    stop_grace_period: 15s
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    mem_limit: 1536m

  database:
    <<: *common
    image: postgres:17.6-bookworm
    environment:
      POSTGRES_USER: riskbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    networks: [back]
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, riskbot]
      interval: 5s
      retries: 12

  proxy:
    <<: *common
    image: caddy:2.10.2-alpine
    environment:
      DOMAIN: ${DOMAIN:?Set DOMAIN in .env}
    ports: ["80:80", "443:443"]
    networks: [front]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    cap_drop: [ALL]
    cap_add: [NET_BIND_SERVICE]

networks:
  front:
  back:
    internal: true

volumes:
  database:
  certificates:
