import pytest

# Beam 1 has light top bars. Neither has links, so the face in tension decides the resistance.
SCHEDULE = """Mark,Section,Cover,Top bars,Bottom bars,Links,Concrete,member
1,300x550,30,2H16,4H25,none,C30/37,slab
2,300x550,30,4H25,4H25,none,C30/37,slab"""


@pytest.fixture
def checked(run, tmp_path):
    """`shearxl run` to ec2_2004. The forces and the schedule are each a path or a file's text."""

    def saved(source, name, encoding="utf-8"):
        if isinstance(source, str):
            (tmp_path / name).write_text(source, encoding=encoding)
        return tmp_path / name if isinstance(source, str) else source

    def checked(forces, *options, schedule=SCHEDULE, encoding="utf-8", code="ec2_2004"):
        beams = ("--beams", saved(schedule, "beams.csv")) if schedule else ()
        done = run(saved(forces, "forces.xls", encoding), *beams, "--models", code, "-o", "-", *options)
        done.checks = [row.get(f"{code}_check") for row in done.rows]
        done.reasons = [row.get(f"{code}_reason") for row in done.rows]
        done.used = [float(row.get(f"{code}_utilisation") or "nan") for row in done.rows]
        return done

    return checked
