from modex.sessions.state import Basis as Basis  # ALIAS
