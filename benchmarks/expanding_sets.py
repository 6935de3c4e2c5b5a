"""How long a model with sets takes to read, against the same equations written out."""

import time

from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model

ROUNDS = 7
MODEL = """
set sex = 1 2, region = 1 to 30;
addeq
  for(i = sex, a = 1 to 99, k = region) aged.&(i,a,k) == alive.&(i,a)*people.&(i,a-1,k)(-1),
  for(i = sex, a = 1 to 99, k = region) people.&(i,a,k) == aged.&(i,a,k)*(1 + moves.&(k)/total.&(k)),
  for(k = region) total.&(k) == SUM(i = sex, a = 1 to 99: aged.&(i,a,k));
"""


def seconds_to_read(text: str) -> float:
    start = time.process_time()
    parse_model(text)
    return time.process_time() - start


def main() -> None:
    equations = parse_model(MODEL).equations
    written_out = "addeq " + ",\n".join(map(equation_text, equations)) + ";"
    with_sets = []
    without = []
    for _ in range(ROUNDS):
        with_sets.append(seconds_to_read(MODEL))
        without.append(seconds_to_read(written_out))
    print(f"{len(equations):,} equations are read {min(without) / min(with_sets):.2f} times as fast with sets")


if __name__ == "__main__":
    main()
