# One bot that polls, with SQLite on a volume. From the top of the checkout, with the token in .env:
#   docker compose -f deploy/compose.yaml up --build --detach
name: riskbot

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: ../.env
    environment:
      DATABASE_URL: sqlite:////data/riskbot.db
      WEBHOOK_URL: ""
      HOST: 0.0.0.0
      PORT: "8080"
    ports:
      - 127.0.0.1:8080:8080 # /healthz and /metrics, for this machine only
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 15s
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_limit: 1536m
    logging:
      driver: local # rotates, unlike the default

volumes:
  data:
