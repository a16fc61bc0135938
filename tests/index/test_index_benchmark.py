import pytest

from yalin_eval import load_dataset
from yalin_eval.bench.index import measure


@pytest.mark.slow
def test_the_benchmark_measures_each_case(tmp_path):
    beside, growth = measure(load_dataset("sample"), 1, tmp_path)
    assert [float(row[3].removesuffix(" ×")) > 0 for row in beside.rows] == [True, True]
    assert [row[0] for row in growth.rows] == ["30", "300"]
    assert [float(row[3].removesuffix(" MB")) > 5 for row in growth.rows] == [True, True]
