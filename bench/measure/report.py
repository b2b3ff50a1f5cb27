"""The results, as Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass, field


def figure(number: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{number:,.0f}" if number >= 100 else f"{number:#.3g}".rstrip(".")


def milliseconds(seconds: float) -> str:
    return figure(seconds * 1000)


def table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(heading) - 1)
    return "".join("| " + " | ".join(row) + " |\n" for row in [heading, rule, *rows])


@dataclass
class Report:
    targets: list[list[str]] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    # For each program, each peer's time as a multiple of Pupil's.
    chart_ratios: dict[str, dict[str, float]] = field(default_factory=dict)

    def at_most(self, what: str, measured: float, bound: float) -> None:
        self.add_target(what, measured, f"≤ {bound:g}", measured <= bound)

    def at_least(self, what: str, measured: float, bound: float) -> None:
        self.add_target(what, measured, f"≥ {bound:g}", measured >= bound)

    def add_target(self, what: str, measured: float, goal: str, met: bool) -> None:
        self.targets.append([what, figure(measured), goal, "yes" if met else "**no**"])

    def add_table(self, title: str, heading: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.sections.append(f"### {title}\n\n{table(heading, rows)}")

    def markdown(self) -> str:
        targets = table(["Ratio", "Measured", "Target", "Met"], self.targets)
        return "\n".join([f"### Targets\n\n{targets}", *self.sections])
