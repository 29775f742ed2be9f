"""What /metrics reports. No label holds an id or anything a person wrote."""

from prometheus_client import Counter, Gauge, Histogram

RECEIVED = Counter("riskbot_updates_received", "Updates from Telegram, by what became of them", ["fate"])
HANDLED = Counter("riskbot_updates_handled", "Updates finished, by how they ended", ["result"])
HANDLING_SECONDS = Histogram(
    "riskbot_handling_seconds",
    "From the start of an update's turn to its commit, pacing included",
    buckets=(0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60),
)
RUNNING = Gauge("riskbot_updates_running", "Updates that this process is handling")
WAITING = Gauge("riskbot_inbox_updates", "Updates stored and not yet finished, over all replicas")
CALLS = Counter("riskbot_telegram_calls", "Calls to the Bot API, by HTTP status or failure", ["method", "result"])
DATABASE_OUTAGES = Counter("riskbot_database_outage_errors", "Transactions that found the database away or full")
LAST_POLL = Gauge("riskbot_last_poll_timestamp_seconds", "When getUpdates last succeeded")
