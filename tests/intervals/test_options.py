import pytest

TIMED = "--failures 3 --total-time 100 --plan replaced"
COUNTED = "--items 50 --failures 4 --duration 1000"


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("", "--failures"),
        ("--failures 3", "--total-time"),
        ("--failures 3 --items 10", "--duration"),
        ("--failures 3 --total-time 100", "Укажите план испытаний (--plan)"),
        ("--failures 3 --total-time 100 --plan typeII", "«typeII» нет"),
        ("--failures -1 --total-time 100 --plan replaced", "(--failures): нужно целое число от 0"),
        ("--failures 2,5 --total-time 100 --plan replaced", "(--failures): нужно целое"),
        ("--failures 1e10 --total-time 100 --plan replaced", "до 1·10⁹"),
        ("--failures 3 --total-time 0 --plan replaced", "(--total-time): нужно число больше нуля"),
        ("--failures 3 --total-time 1e300 --plan replaced", "до 10¹⁵"),
        ("--failures 0 --total-time 100 --plan failures", "не могут закончиться без отказов"),
        ("--items 5 --failures 6 --duration 10", "больше, чем объектов"),
        ("--items 5 --failures 6 --total-time 10 --plan not-replaced", "больше, чем объектов"),
        ("--items 0 --failures 0 --duration 10", "(--items): нужно целое число от 1"),
        (f"{COUNTED} --total-time 49000", "что-то одно"),
        (f"{COUNTED} --plan failures", "нужна суммарная наработка"),
        (f"{COUNTED} --future-time 100", "а она неизвестна"),
        (f"{TIMED} --confidence 120", "(--confidence): нужна вероятность"),
        (f"{TIMED} --confidence 0,1", "от 0,5 до 0,999999999"),
        (f"{TIMED} --confidence 0,99999999999", "от 0,5 до 0,999999999"),
        (f"{TIMED} --proportion 0,9", "--future-time"),
        (f"{TIMED} --future-time 1e15", "больше 1·10¹⁰ отказов"),
        (f"{TIMED} --time -5", "(--time)"),
        (f"{TIMED} --sheet 2", "--data"),
    ],
)
def test_refusals(command, tmp_path, line, named):
    status, output, error = command("intervals", *line.split())
    assert (status, output) == (2, "")
    assert named in error
    assert error.count("\n") == 1
    assert not list(tmp_path.iterdir())
