import subprocess

import pytest

from bench.cases import Case
from bench.study import factorial
from bench.study.factorial import Setting
from bench.study.journal import Journal


@pytest.fixture
def case(binary, tmp_path):
    subprocess.run([binary, "generate", "--destinations", "15", "-o", tmp_path / "day.json"], check=True)
    return Case("day", tmp_path / "day.json", 1)


def test_a_journal_resumes_without_running_again(binary, case, tmp_path):
    path = tmp_path / "journal.jsonl"
    first = Journal(binary, path, 1).solve(case, "--iterations=100")
    with path.open("a") as file:
        file.write('{"run": "half a li')
    assert Journal(tmp_path / "no binary", path, 1).solve(case, "--iterations=100") == first
    second = Journal(binary, path, 1).solve(case, "--iterations=2000")
    assert Journal(tmp_path / "no binary", path, 1).solve(case, "--iterations=2000") == second


def test_stopping_at_the_cost_of_a_longer_run_changes_nothing(binary, case, tmp_path):
    journal = Journal(binary, tmp_path / "journal.jsonl", 1)
    for seed in range(8):
        longer = Setting(15, 0.9, 100, 40, 500).run(journal, case, seed).cost
        shorter = Setting(15, 0.9, 100, 5, 500)
        assert longer <= shorter.run(journal, case, seed).cost == shorter.run(journal, case, seed, longer).cost


def test_the_cheaper_of_equal_settings_wins():
    dear, cheap, poor = Setting(5, 0.9, 5000, 50, 1), Setting(15, 0.9, 1000, 50, 1), Setting(5, 0.8, 1000, 50, 1)
    assert factorial.ranked({poor: [0, 3], dear: [1, 1], cheap: [2, 0]}) == [cheap, dear, poor]
