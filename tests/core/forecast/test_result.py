import json
from dataclasses import replace

import pytest

from modex.core import Result, read_assumptions, simulate
from modex.core.errors import StorageError


@pytest.fixture(scope="module")
def result(note):
    return simulate(read_assumptions(note / "example-assumptions.csv"), 1981)


def read_back(result, body):
    return Result.from_json(json.loads(json.dumps(body)), result.databank, result.model_text, result.horizon)


def test_a_body_without_a_version_is_the_releases_which_leaves_out_empty_parts(result):
    body = {key: result.to_json()[key] for key in ("assumptions", "coefficients", "start", "at_rest", "figures")}
    assert read_back(result, body) == result


def test_a_result_is_read_with_the_coefficients_that_it_has(result):
    other = replace(result, coefficients=result.coefficients.without("ETAK") | {"ETAO": 0.1})
    assert read_back(other, other.to_json()) == other


def test_a_newer_body_asks_for_an_upgrade(result):
    with pytest.raises(StorageError, match="Upgrade MODEX"):
        read_back(result, result.to_json() | {"version": 99})
