"""One module for each command of the command line."""

# In the order of the help. Each is `command` in its module, which is imported only when it is used.
COMMANDS = (
    "update",
    "classic",
    "demo",
    "run",
    "show",
    "compare",
    "shift",
    "explain",
    "fan",
    "brief",
    "archive",
    "databank",
    "estimate",
    "backtest",
    "trade",
    "model",
    "regard",
    "example",
)
