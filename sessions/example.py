from modex.sessions.macros.example import EXAMPLE_RUN as EXAMPLE_RUN  # ALIAS
from modex.sessions.macros.example import example_answers as example_answers  # ALIAS
