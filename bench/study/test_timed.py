from bench.study import timed
from bench.study.journal import Journal
from bench.study.timed import Dock

DOCKS = [Dock(1, 4, 125, 100), Dock(1, 2, None, 150), Dock(2, 4, None, 200), Dock(2, 2, None, None)]


def test_savings_count_only_days_that_are_on_time():
    assert list(timed.savings(DOCKS))[1:] == [
        "| 4 | 2 | 1 | 2 | 25.0% | 0.0% | 20.0% | 20.0% | 20.0% |",
        "| 2 | 2 | 0 | 1 | - | 50.0% | - | - | - |",
    ]


def test_a_day_that_is_never_on_time_needs_more_doors_than_were_tried():
    assert list(timed.doors_needed(DOCKS))[1:] == ["| 2 | 0 | 1 |", "| 4 | 1 | 1 |", "| over 4 | 1 | 0 |"]


def test_a_roomy_dock_is_on_time_in_both_modes(binary, tmp_path):
    days = timed.generate(binary, tmp_path, seeds=[1], doors=[8])
    (dock,) = timed.compare_docks(Journal(binary, tmp_path / "journal.jsonl", 1), days, 1)
    assert 0 < dock.mixed <= dock.exclusive
