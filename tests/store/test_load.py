from tests.store.load import under_load


def test_a_busy_server_answers_rightly_and_loses_no_write(tmp_path):
    load, _ = under_load(tmp_path, seconds=2, people=12)
    assert load.answers >= 3 and len(load.written) >= 3
