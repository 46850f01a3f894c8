# Needs a file .env beside it with two passwords; docs/operation.md says how to make it.
x-florian: &florian
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    FLORIAN_DATABASE_URL: "postgresql://florian:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/florian"
    FLORIAN_REDIS_URL: "redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0"
  # /tmp is a volume and not memory, because an uploaded map of several gigabytes passes through it.
  volumes: ["home:/var/lib/florian", /tmp]
  depends_on:
    postgres: {condition: service_healthy}
    # Florian alarms without Redis, so a sick one must not keep it from starting.
    redis: {condition: service_started}
  logging: &logging
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

services:
  web:
    <<: *florian
    command: [serve, --host, 0.0.0.0, --processes, "2"]
    # For the reverse proxy on this host, which speaks TLS.
    ports: ["127.0.0.1:8122:8122"]

  worker:
    <<: *florian
    command: [worker]
    healthcheck:
      test: [CMD, florian, heartbeat, worker]
      interval: 30s
      timeout: 20s
      start_period: 120s

  beat:
    <<: *florian
    command: [beat]
    healthcheck:
      test: [CMD, florian, heartbeat, scheduler]
      interval: 30s
      timeout: 20s
      start_period: 120s

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: florian
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?set it in .env}"
    # Its log would quote the rows and statements of errors, and with them what callers said.
    command: [postgres, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the image's first start listens on the socket alone for a while.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, florian]
      interval: 5s
      timeout: 5s
      retries: 12
    logging: *logging

  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    environment:
      REDISCLI_AUTH: "${REDIS_PASSWORD:?set it in .env}"
    # Nothing in it is worth keeping: the database is the truth.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      timeout: 5s
    logging: *logging

volumes:
  database:
  home:
