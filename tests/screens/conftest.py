import pytest
from app_analyst import Analyst, opened_app


@pytest.fixture
def analyst_at():
    """For tests that get their pilot elsewhere."""
    return Analyst


@pytest.fixture
def open_app():
    return opened_app
