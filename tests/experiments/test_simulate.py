import tracemalloc

import pytest
from support import NOISY, compiled

import crn_adm
from crn_adm.engines import engine_class

ENGINES = ["gillespy2", "native", "endpoint"]


def simulate(**options):
    return crn_adm.simulate(compiled("kpr2", NOISY), **{"seed": 1, "engine": "native"} | options)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_seed_gives_one_result_whatever_the_jobs(engine):
    symbols = 3 * engine_class(engine).batch + 7
    one, three = (simulate(engine=engine, symbols=symbols, jobs=jobs) for jobs in (1, 3))
    assert one == three
    assert one.errors != simulate(engine=engine, symbols=symbols, seed=2).errors


def test_the_seed_that_is_chosen_repeats_the_run():
    first = simulate(symbols=200, seed=None)
    assert simulate(symbols=200, seed=first.seed) == first


@pytest.mark.parametrize("engine", ENGINES)
def test_patterns_go_in_turn_and_the_errors_are_those_listed(engine):
    result = simulate(engine=engine, bits="10,01,11", symbols=100)
    assert result.sent == (("10", "01", "11") * 34)[:100]
    pairs = list(zip(result.sent, result.decided, strict=True))
    assert result.errors == tuple(sum(a[i] != b[i] for a, b in pairs) for i in range(2))


@pytest.mark.parametrize("engine", ENGINES)
def test_it_stops_at_the_target_whatever_the_jobs(engine):
    one, three = (simulate(engine=engine, target_errors=150, jobs=jobs) for jobs in (1, 3))
    assert one == three
    assert one.stop_reason == "target_errors"
    assert sum(one.errors) >= 150
    if shorter := one.symbols - engine_class(engine).batch:
        assert sum(simulate(engine=engine, symbols=shorter).errors) < 150


def test_it_stops_at_the_cap():
    result = simulate(target_errors=1000, symbols=50)
    assert (result.stop_reason, result.symbols) == ("max_symbols", 50)


def test_no_errors_are_shown_as_a_bound():
    result = crn_adm.simulate(compiled("kpr5-feedback"), symbols=50, engine="endpoint", seed=1)
    assert "< 7.11e-02 (0 of 250 bits" in str(result)
    assert "long-time limit" in str(result)


def test_memory_does_not_grow_with_the_symbols():
    def peak(symbols):
        tracemalloc.start()
        result = simulate(engine="endpoint", symbols=symbols, jobs=1)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert result.sent is None
        return most

    assert peak(1_000_000) < 1.2 * peak(100_000)


def test_ctrl_c_keeps_the_finished_symbols():
    def interrupt(done, _):
        if done >= 256:
            raise KeyboardInterrupt

    with pytest.raises(crn_adm.Interrupted) as caught:
        simulate(symbols=100_000, progress=interrupt)
    partial = caught.value.result
    assert partial.stop_reason == "interrupted"
    assert partial.decided == simulate(symbols=256).decided


def test_a_long_run_names_a_faster_engine(caplog):
    def interrupt(*_):
        raise KeyboardInterrupt

    with pytest.raises(crn_adm.Interrupted):
        simulate(symbols=10**9, progress=interrupt)
    assert "--engine endpoint" in caplog.text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"symbols": 0}, "--symbols is 0"),
        ({"bits": "101"}, "each of the 2 channels"),
        ({"bits": ""}, "not a symbol"),
        ({"level": float("nan")}, "--level"),
        ({"seed": -1}, "--seed"),
        ({"engine": "natve"}, "Did you mean 'native'"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(crn_adm.InputError, match=message):
        simulate(**options)
