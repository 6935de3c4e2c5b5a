from modex.sessions.archive.catalogue import COLUMNS as COLUMNS  # ALIAS
from modex.sessions.archive.datasets import replacement_notice

REPLACED = replacement_notice("{initials}", "{name}")  # ALIAS
