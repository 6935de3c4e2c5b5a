"""One module for each command of the command line."""

# As the help groups them. Each is `command` in its module, which is imported only when it is used.
COMMAND_GROUPS = {
    "Start here": ("update", "classic", "demo"),
    "Forecast and explain": ("run", "show", "compare", "shift", "explain", "fan", "trade", "brief"),
    "Archives and data": ("archive", "databank", "estimate", "backtest"),
    "Other models": ("model", "regard", "example"),
}
