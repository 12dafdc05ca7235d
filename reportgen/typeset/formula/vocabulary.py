"""The TeX commands and characters that a formula may use."""

from reportgen.typeset.formula.tree import Role, Symbol


def _symbols(role: Role, pairs: str) -> dict[str, Symbol]:
    words = pairs.split()
    return {name: Symbol(text, role) for name, text in zip(words[::2], words[1::2], strict=True)}


SYMBOLS = {
    **_symbols(
        Role.VARIABLE,
        r"""\alpha α \beta β \gamma γ \delta δ \varepsilon ε \eta η \theta θ \lambda λ \mu μ \nu ν
        \xi ξ \rho ρ \sigma σ \tau τ \varphi φ \chi χ \psi ψ \omega ω""",
    ),
    **_symbols(
        Role.UPRIGHT,
        r"""\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Sigma Σ \Phi Φ \pi π \infty ∞ \dots … \ldots …
        \% % / / ! ! * * ' ′ . . \lceil ⌈ \rceil ⌉""",
    ),
    **_symbols(Role.FUNCTION, r"\exp exp \ln ln \lg lg \max max \min min"),
    **_symbols(Role.BINARY, r"+ + - − \cdot · \times × \pm ± \mp ∓"),
    **_symbols(Role.RELATION, r"= = < < > > \lt < \gt > \le ≤ \ge ≥ \ne ≠ \approx ≈ \to → \in ∈"),
    **_symbols(Role.PUNCTUATION, ", , ; ; : :"),
    **_symbols(Role.LARGE, r"\sum ∑ \prod ∏ \int ∫"),
}
SPACES = {r"\,": 0.17, r"\;": 0.28, "\\ ": 0.25, "~": 0.25, r"\quad": 1.0, r"\qquad": 2.0}
OPENINGS = {"(": "(", "[": "[", r"\{": "{", r"\lvert": "|"}
CLOSINGS = {")": ")", "]": "]", r"\}": "}", r"\rvert": "|"}
ACCENTS = {r"\hat": "hat", r"\bar": "bar"}
