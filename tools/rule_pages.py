"""The reference pages that are made from the packs: docs/rules.md and docs/standards/*.md."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.library import load_pack, shipped_ids
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.reference import home_of, limits_of

MADE = "This page is made from `rules/` by `python -m tools.refresh`."
HOMES = ("automatic", "declared", "manual")


def pages() -> dict[str, str]:
    """By their paths under docs/."""
    packs = [load_pack(name) for name in shipped_ids()]
    made = {"rules.md": _rules(packs)} | {f"standards/{pack.id}.md": _standard(pack) for pack in packs}
    return {path: "\n\n".join(blocks) + "\n" for path, blocks in made.items()}


def _table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [list(headings), *rows]
    lines.insert(1, ["---"] * len(lines[0]))
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def _rules(packs: list[Pack]) -> Iterator[str]:
    yield f"# Rules\n\n{MADE} `ifc-aac rules NAME` prints the same in the terminal."
    yield "## Coverage\n\nEach standard's page gives the home of every provision, clause by clause."
    counts = [(pack, Counter(provision.home for provision in pack.provisions)) for pack in packs]
    yield _table(
        ("Pack", "Standard", *map(str.capitalize, HOMES)),
        (
            (f"[`{p.id}`](standards/{p.id}.md)", f"{p.designation}: {p.title}", *(c[h] for h in HOMES))
            for p, c in counts
        ),
    )
    yield "## Automatic rules"
    for name, entry in sorted(catalogue().rules.items()):
        yield f"### {name}\n\n{entry.checks} {entry.why} **Fix:** {entry.fix}"
        uses = [(pack, pack.rules[name]) for pack in packs if name in pack.rules]
        yield "; ".join(f"`{p.id}` {r.clause} ({r.level})" for p, r in uses) + "." if uses else "Under any standard."
    yield "## Properties that automatic rules read\n\nState them in `AAC_Masonry` or under `[declared]`."
    yield _table(("Property", "Meaning"), ((f"`{name}`", text) for name, text in catalogue().inputs.items()))


def _standard(pack: Pack) -> Iterator[str]:
    code = load_code(pack.loads)
    yield f"# {pack.designation}\n\n{pack.title}. Chosen with `--standard {pack.id}`. {MADE}"
    yield f"It covers walls of kind {', '.join(f'`{kind}`' for kind in pack.covers)}, with loads by {code.designation}."
    yield from pack.notes
    yield "## Provisions"
    yield _table(
        ("Clause", "Requirement", "Level", "Home", "Rule", "Property, or why it is manual"),
        ((p.clause, p.text, p.level, p.home, _linked(p.rule, p.home), home_of(pack, p)) for p in pack.provisions),
    )
    yield "## Limits and readings"
    yield _table(
        ("Rule", "Limits", "Reading or erratum"),
        (
            (f"`{name}`", "; ".join(limits) + ("" if rule.confirmed else " (unconfirmed)"), rule.note)
            for name, rule in pack.rules.items()
            if (limits := limits_of(pack, name)) or rule.note
        ),
    )
    yield "## Tables"
    yield _table(
        ("Table", "Source", "Reading or erratum"),
        ((f"`{n}`", t.clause + ("" if t.confirmed else " (unconfirmed)"), t.note) for n, t in pack.tables.items()),
    )
    yield "## Factors\n\nAny of these, and of the load code's, can be changed under `[factors]`."
    for source in (pack, code):
        yield f"### {source.designation}"
        yield _table(
            ("Factor", "Value", "Source", "Note"),
            (
                (
                    f"`{name}`",
                    f"{figure.value:g}",
                    figure.clause + ("" if figure.confirmed else " (unconfirmed)"),
                    figure.note,
                )
                for name, figure in source.factors.items()
            ),
        )


def _linked(rule: str, home: str) -> str:
    return f"[`{rule}`](../rules.md#{rule})" if home == "automatic" else f"`{rule}`"
